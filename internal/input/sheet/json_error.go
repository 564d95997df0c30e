package sheet

import (
	"cmp"
	"encoding/json"
	"fmt"

	"github.com/tidwall/gjson"
)

// ServerError is an answer that holds an error in place of rows.
type ServerError struct{ Said string }

func (e ServerError) Error() string {
	return fmt.Sprintf("it holds no rows, but the server's error %q; correct the request", e.Said)
}

// ErrorInJSON returns the message in the body of a failed request, or nothing if that is not JSON.
func ErrorInJSON(body string) string {
	if !IsJSON(body) || !json.Valid([]byte(body)) {
		return ""
	}
	value := gjson.Parse(body)
	return cmp.Or(reportedError(value), firstText(value, "message", "detail", "title"))
}

// reportedError knows the errors of OData 2 to 4, Frappe and PostgREST.
func reportedError(value gjson.Result) string {
	if !value.IsObject() {
		return ""
	}
	// Frappe's messages are JSON in a string, in JSON in a string. They also come with rows, as remarks.
	if kind := firstText(value, "exception", "exc_type"); kind != "" {
		return cmp.Or(firstText(gjson.Parse(gjson.Get(value.Get("_server_messages").Str, "0").Str), "message"), kind)
	}
	if value.Get("code").Exists() && value.Get("hint").Exists() || value.Get("success").Type == gjson.False || len(members(value)) == 1 {
		if said := firstText(value, "message"); said != "" {
			return said
		}
	}
	return firstText(value, "error.message.value", "error.message", "error.code", "error", `odata\.error.message.value`, "errors.0.message", "errors.0.type")
}

func firstText(value gjson.Result, paths ...string) string {
	for _, path := range paths {
		if text := clean(value.Get(path).Str); text != "" {
			return text
		}
	}
	return ""
}
