package sheet

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"
)

// Paging is what an answer says of the rows that it does not hold. The zero value says nothing.
type Paging struct {
	// Next is the link to the next page. If it is relative, it starts from Context, which is OData's context URL.
	Next, Context string
	// More says that there are more rows, and not where.
	More bool
	// Total and Pages count the rows and the pages of the whole export.
	Total, Pages int
	// Count is a number that some servers give for the whole export, and others for this page.
	Count int
}

// The names under which servers tell of paging, in headers and in JSON, with only their letters.
var (
	notLetters  = regexp.MustCompile(`[^a-z]+`)
	namePrefix  = regexp.MustCompile(`^x?(odata|wp|ms|pagination|paging)?`)
	nextName    = regexp.MustCompile(`^next(page|records)?(link|url|uri|href)?$`)
	cursorName  = regexp.MustCompile(`^(next(page)?(token|cursor|offset)|continuation(token)?)$`)
	moreName    = regexp.MustCompile(`^(hasmore|hasnext|more)(pages?|results|records|rows|data)?$|^(is|results?)?truncated$`)
	totalName   = regexp.MustCompile(`^total(row|record|result|item|element|entrie)?s?(count|size)?$`)
	countName   = regexp.MustCompile(`^(row|record|result|item)?s?count$`)
	pagesName   = regexp.MustCompile(`^(totalpages|totalpagecount|pagecount|lastpage|pages)$`)
	placingName = regexp.MustCompile(`^(page|currentpage|pagenumber|pagesize|perpage|limit|offset|prev|previous)$`)
	groupName   = regexp.MustCompile(`^(|meta|metadata|links|page|pageinfo|cursor)$`)
	linkLike    = regexp.MustCompile(`(?i)^(https?://|/)|\?`)
)

func pagingName(name string) string {
	return namePrefix.ReplaceAllString(notLetters.ReplaceAllString(strings.ToLower(name), ""), "")
}

// Continues reports whether the answer says outright that it is not the last.
func (p Paging) Continues() bool { return p.Next != "" || p.More }

// Note takes in a header or a member of an envelope, and reports whether it is about paging.
func (p *Paging) Note(name, value string) bool {
	key := pagingName(name)
	number, _ := strconv.Atoi(value)
	set := value != "" && value != "0" && !strings.EqualFold(value, "false") && !strings.EqualFold(value, "null")
	switch {
	case key == "" && IsJSON(value):
		return p.noteMember(member{name, gjson.Parse(value)}, 0) // An X-Pagination header.
	case name == "@odata.context" || name == "@context" || name == "odata.metadata":
		p.Context = value
	case nextName.MatchString(key) && set && (linkLike.MatchString(value) || name == "__next" || strings.HasSuffix(key, "link")):
		p.Next = value
	case nextName.MatchString(key) || cursorName.MatchString(key) || moreName.MatchString(key):
		p.More = p.More || set
	case totalName.MatchString(key) || key == "count" && strings.ContainsAny(name, "@_."):
		p.Total = max(number, 0)
	case countName.MatchString(key):
		p.Count = number
	case pagesName.MatchString(key):
		p.Pages = number
	default:
		return placingName.MatchString(key)
	}
	return true
}

// noteMember is Note for a JSON value, which may group what it says under a key such as "meta" or "links".
func (p *Paging) noteMember(m member, depth int) bool {
	key := pagingName(m.key)
	switch {
	case m.value.Type != gjson.JSON:
		return p.Note(m.key, m.value.String())
	case nextName.MatchString(key) && m.value.IsObject():
		return p.Note("next", cmp.Or(firstText(m.value, "href", "link", "url"), "true"))
	case !groupName.MatchString(key) || key == "" && !strings.Contains(strings.ToLower(m.key), "pagin") || depth > 2:
		return false
	case m.value.IsArray():
		return p.Note("next", m.value.Get(`#(rel=="next").href`).Str)
	}
	for _, inner := range members(m.value) {
		p.noteMember(inner, depth+1)
	}
	return true
}

// With returns what two parts of an answer say together, such as its headers and its body.
func (p Paging) With(other Paging) Paging {
	return Paging{
		Next: cmp.Or(other.Next, p.Next), Context: cmp.Or(other.Context, p.Context), More: other.More || p.More,
		Total: cmp.Or(other.Total, p.Total), Pages: cmp.Or(other.Pages, p.Pages), Count: cmp.Or(other.Count, p.Count),
	}
}

// CheckSize refuses an export as soon as the rows that have come, or those that are announced, are more than a file may have.
func (p Paging) CheckSize(rows int) error {
	if max(rows, p.Total) > maxRows {
		return errTooManyRecords
	}
	return nil
}

// checkWhole refuses a page that was saved by itself.
func (p *JSONPage) checkWhole() error {
	const cure = "give the URL, so that every page is fetched, or save all the rows in one file"
	switch rows := len(p.Records); {
	case p.Continues():
		return fmt.Errorf("it is one page, and says that there are more; %s", cure)
	case p.Total > 0 && p.Total != rows || p.Count > rows:
		return fmt.Errorf("it says that there are %d rows, and holds %d; %s", cmp.Or(p.Total, p.Count), rows, cure)
	case p.Pages > 1 && p.Total == 0:
		return fmt.Errorf("it is one of %d pages; %s", p.Pages, cure)
	}
	return nil
}
