package source_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/input/source"
	"github.com/shopplan/shopplan/internal/test/must"
)

// answering serves one body, with headers given as names and values in turn.
func answering(status int, body string, header ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		for i := 0; i < len(header); i += 2 {
			w.Header().Add(header[i], header[i+1])
		}
		w.WriteHeader(status)
		fmt.Fprint(w, body)
	}
}

func TestCredentialsAreSentAsWritten(t *testing.T) {
	for _, c := range []struct{ written, name, want, secrets string }{
		{"token k3y1:s3cret", "Authorization", "token k3y1:s3cret", "k3y1 s3cret"},
		{"Bearer 12:abcd", "Authorization", "Bearer 12:abcd", "abcd"},
		{"bearer t0ken", "Authorization", "bearer t0ken", "t0ken"},
		{"Basic cGxhbjpzM2NyZXQ=", "Authorization", "Basic cGxhbjpzM2NyZXQ=", "cGxhbjpzM2NyZXQ= s3cret"},
		{"Splunk t0ken", "Authorization", "Splunk t0ken", "t0ken"},
		{"Zoho-oauthtoken 10:t0ken", "Authorization", "Zoho-oauthtoken 10:t0ken", "t0ken"},
		{"Authorization:token k3y1:s3cret", "Authorization", "token k3y1:s3cret", "k3y1 s3cret"},
		{"X-Api-Key:s3cret", "X-Api-Key", "s3cret", "s3cret"},
		{"Ocp-Apim-Subscription-Key:\ts3cret", "Ocp-Apim-Subscription-Key", "s3cret", "s3cret"},
		{"Cookie:sid=s3cret; lang=en", "Cookie", "sid=s3cret; lang=en", "s3cret"},
		{"apikey:s3cret\nBearer t0ken", "Apikey", "s3cret", "s3cret t0ken"},
		{"t0ken", "Authorization", "Bearer t0ken", "t0ken"},
		{"apikey:s3cret", "Authorization", "Basic YXBpa2V5OnMzY3JldA==", "s3cret"},
		{"jean-luc:s3cret", "Authorization", "Basic amVhbi1sdWM6czNjcmV0", "s3cret"},
		{"Jo Doe:s3cret", "Authorization", "Basic Sm8gRG9lOnMzY3JldA==", "s3cret"},
	} {
		r, _ := reader(c.written)
		got := must.Get(r.Read(t.Context(), serve(t, func(w http.ResponseWriter, r *http.Request) { fmt.Fprint(w, r.Header.Get(c.name)) })))
		if string(got.Data) != c.want {
			t.Errorf("%q is sent as %s: %q", c.written, c.name, got.Data)
		}
		for secret := range strings.FieldsSeq(c.secrets) {
			if said := r.Web.Credentials.Hide("a bad token: " + secret); said != "a bad token: [hidden]" {
				t.Errorf("%q gives %q", c.written, said)
			}
		}
	}
	for _, written := range []string{"X-Api-Key:", "s3cret\nplan:s3cret", " \n"} {
		if _, err := source.ParseCredentials(written); err == nil || strings.Contains(err.Error(), "s3cret") {
			t.Errorf("%q gives %v", written, err)
		}
	}
}

func TestTheQueryTellsSourcesApart(t *testing.T) {
	address := serve(t, answering(200, table)) + "/export"
	r, _ := reader("")
	for _, c := range [][2]string{{"?report=ops", ""}, {"?report=machines", "#2"}, {"", "#3"}, {"?report=machines", "#2"}} {
		if got := must.Get(r.Read(t.Context(), address+c[0])).Name; got != address+c[1] {
			t.Errorf("%s is called %s", c[0], got)
		}
	}
}

func TestAQueryIsSentAsItWasMeant(t *testing.T) {
	address := serve(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/old" {
			answering(302, "", "Location", "/new?a=b c")(w, r)
			return
		}
		fmt.Fprint(w, r.URL.RawQuery)
	})
	r, _ := reader("")
	for typed, want := range map[string]string{
		`/Work Order?$filter=Status eq 'Säge'&f=["a"]`: `$filter=Status%20eq%20'S%C3%A4ge'&f=[%22a%22]`,
		"/?like=WO%&sig=a%2Fb+c;d":                     "like=WO%25&sig=a%2Fb+c;d",
		"/old":                                         "a=b%20c",
	} {
		if got, err := r.Read(t.Context(), address+typed); string(got.Data) != want {
			t.Errorf("%s arrives as %q, %v", typed, got.Data, err)
		}
	}
}

func TestTheDeclaredCharsetIsUsed(t *testing.T) {
	for _, c := range []struct{ contentType, flag, body, want string }{
		{"text/csv; charset=windows-1250", "", "Ci\xeacie", "Cięcie"},
		{`text/csv;;Charset="ISO-8859-2"`, "", "\xb6ruba", "śruba"},
		{"text/csv; charset=Shift_JIS", "", "\x90\xf9\x94\xd5", "旋盤"},
		{"application/json; charset=cp1250", "", "[{\"a\":\"Ci\xeacie\"}]", `[{"a":"Cięcie"}]`},
		{"text/csv; charset=windows-1252", "windows-1250", "Ci\xeacie", "Cięcie"},
		{"text/csv; charset=windows-1250", "", "\ufeffCięcie", "Cięcie"},
		{"text/csv; charset=ISO-8859-1", "", "Cięcie", "Cięcie"},
		{"text/csv; charset=utf-8", "", "S\xe4ge", "Säge"},
		{"text/csv; charset=ours", "", "Cięcie", "Cięcie"},
	} {
		r, _ := reader("")
		r.Encoding = c.flag
		e := must.Get(r.Read(t.Context(), serve(t, answering(200, c.body, "Content-Type", c.contentType))))
		if got, _, err := sheet.Decode(e.Data, c.flag); got != c.want {
			t.Errorf("%s: %q, %v", c.contentType, got, err)
		}
	}
	r, _ := reader("")
	_, err := r.Read(t.Context(), serve(t, answering(200, "Ci\xeacie", "Content-Type", "text/csv; charset=ours")))
	if !strings.Contains(fmt.Sprint(err), `"ours", which is unknown; name the code page with --encoding`) {
		t.Errorf("an unknown charset gives %v", err)
	}
}

func TestCookiesGoBackToTheServerThatSetThem(t *testing.T) {
	echo := func(w http.ResponseWriter, r *http.Request) { fmt.Fprint(w, r.Header.Get("Cookie")) }
	other := serve(t, echo)
	home := serve(t, func(w http.ResponseWriter, r *http.Request) {
		if to := r.URL.Query().Get("to"); to != "" {
			answering(302, "", "Location", to, "Set-Cookie", "sid=new")(w, r)
			return
		}
		echo(w, r)
	})
	for _, c := range [][3]string{{"", "/here", "sid=new"}, {"Cookie: sid=old; plant=1", "/here", "plant=1; sid=new"}, {"Cookie: plant=1", other, ""}} {
		r, _ := reader(c[0])
		if got := string(must.Get(r.Read(t.Context(), home+"?to="+c[1])).Data); got != c[2] {
			t.Errorf("%q, then to %s: %q", c[0], c[1], got)
		}
	}
}

func TestARefusalAfterARedirectNamesItsCause(t *testing.T) {
	for _, refuse := range []http.HandlerFunc{answering(401, ""), answering(404, ""), answering(200, "<html>Log in")} {
		other := serve(t, refuse)
		r, _ := reader("t0ken")
		_, err := r.Read(t.Context(), serve(t, answering(302, "", "Location", other+"/login?key=hush")))
		if said := fmt.Sprint(err); !strings.Contains(said, "redirect to "+other+", and credentials go only to") || strings.Contains(said, "hush") {
			t.Error(said)
		}
	}
}

func TestAServersErrorIsQuotedWithoutSecrets(t *testing.T) {
	for status, body := range map[int]string{
		200: `{"error":{"code":"1","message":"No hush for s3cret"}}`,
		400: `{"code":"42703","message":"No hush for s3cret"}`,
		403: `{"exception":"No hush for s3cret","exc":"[\"Traceback\"]"}`,
		500: `{"error":{"message":{"lang":"en","value":"No hush for s3cret"}}}`,
	} {
		r, _ := reader("token k3y1:s3cret")
		if _, err := r.Read(t.Context(), serve(t, answering(status, body))+"?key=hush"); !strings.Contains(fmt.Sprint(err), `"No [hidden] for [hidden]"`) {
			t.Errorf("%d: %v", status, err)
		}
	}
}
