package site

import (
	"mime"
	"net/http"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/output/report"
)

// byteOrderMark tells Excel that a CSV file is in UTF-8.
const byteOrderMark = "\ufeff"

func offered(data *report.Data) []report.File {
	return slices.DeleteFunc(slices.Clone(report.Files), func(f report.File) bool { return f.Offered != nil && !f.Offered(data) })
}

func download(a *answer, r *http.Request, f frame) error {
	files := offered(f.Plan.Data)
	i := slices.IndexFunc(files, func(file report.File) bool { return file.Name == r.PathValue("file") })
	if i < 0 {
		return missing("This study has no such page or file.")
	}
	file, prefix := files[i], f.Study.Name+"-"
	if f.Stale() {
		prefix = "STALE-" + prefix // A CSV file has no banner.
	}
	a.header.Set("Content-Type", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet")
	if strings.HasSuffix(file.Name, ".csv") {
		a.header.Set("Content-Type", "text/csv; charset=utf-8")
		a.WriteString(byteOrderMark)
	}
	a.header.Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": prefix + file.Name}))
	return file.Write(f.Plan, a)
}
