package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"golang.org/x/net/html/charset"
)

var errUnpacksTooFar = fmt.Errorf("unpacked, the workbook is over the limit of %d MiB; export only what is needed", maxUnpackedBytes>>20)

func damaged(format string, args ...any) error {
	return fmt.Errorf("this is not a sound .xlsx workbook (%s); open it and save it as .xlsx or CSV", fmt.Sprintf(format, args...))
}

// archive is the zip file that holds a workbook's parts.
type archive struct {
	// parts are by partKey.
	parts map[string]*zip.File
	// unpacked counts the bytes of the parts that were opened, since many sheets could name the same one.
	unpacked uint64
}

// partKey evens out how programs spell a part's name.
func partKey(name string) string {
	return path.Join("/", strings.ToLower(strings.ReplaceAll(name, `\`, "/")))
}

func openArchive(data []byte) (*archive, error) {
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged("%v", err)
	}
	a := &archive{parts: map[string]*zip.File{}}
	// Package zip refuses to unpack more than an entry declares.
	declared := 0.0
	for _, entry := range reader.File {
		if declared += float64(entry.UncompressedSize64); declared > maxUnpackedBytes {
			return nil, errUnpacksTooFar
		}
		a.parts[partKey(entry.Name)] = entry
	}
	return a, nil
}

func (a *archive) has(name string) bool { return a.parts[partKey(name)] != nil }

// read streams a part, and calls visit for each element that an earlier call has not consumed.
func (a *archive) read(name string, visit func(p *part, e element) error) error {
	entry := a.parts[partKey(name)]
	if entry == nil {
		return damaged("it lacks the part %q", name)
	}
	if a.unpacked += entry.UncompressedSize64; a.unpacked > maxUnpackedBytes {
		return errUnpacksTooFar
	}
	content, err := entry.Open()
	if err != nil {
		return damaged("%s: %v", entry.Name, err)
	}
	defer content.Close()
	p := &part{decoder: xml.NewDecoder(content)}
	p.decoder.CharsetReader = charset.NewReaderLabel
	for e, ok := p.next(0); ok; e, ok = p.next(0) {
		if err := visit(p, e); err != nil && p.err == nil {
			return err
		}
	}
	if errors.Is(p.err, io.EOF) {
		return nil
	}
	return damaged("%s: %v", entry.Name, p.err)
}

// relationship is one part's link to another. The kind is the last word of its type, which strict and transitional files share.
type relationship struct{ kind, target string }

// relationships returns a part's by their ids. The package's own are those of "/".
func (a *archive) relationships(name string) (map[string]relationship, error) {
	folder, file := path.Split(partKey(name))
	list, links := path.Join(folder, "_rels", file+".rels"), map[string]relationship{}
	if !a.has(list) {
		return links, nil
	}
	return links, a.read(list, func(_ *part, e element) error {
		if e.name == "Relationship" {
			target := strings.ReplaceAll(e.attr("Target"), `\`, "/")
			if !path.IsAbs(target) {
				target = path.Join(folder, target)
			}
			links[e.attr("Id")] = relationship{path.Base(e.attr("Type")), target}
		}
		return nil
	})
}

// find returns the name of the one part of a kind, or else the name that it usually has.
func (a *archive) find(links map[string]relationship, kind, usual string) string {
	found := ""
	for _, link := range links {
		if link.kind == kind && a.has(link.target) {
			found = max(found, link.target) // The same one each time, should there be several.
		}
	}
	if found == "" {
		return usual
	}
	return found
}
