// Package manual reads the code blocks of the README and the docs, for the tests that run them.
package manual

import (
	"io/fs"
	"os"
	"regexp"
	"strings"
)

// Page is a Markdown file. Its path is from the checkout's root.
type Page struct {
	Path, Text string
	Blocks     []Block
}

// Block is a fenced block.
type Block struct{ Language, Text string }

var fence = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")

// Pages returns the README and every page of the docs.
func Pages(root string) (pages []Page, err error) {
	files := os.DirFS(root)
	paths, err := fs.Glob(files, "docs/*.md")
	if err != nil {
		return nil, err
	}
	for _, path := range append([]string{"README.md", "CONTRIBUTING.md"}, paths...) {
		text, err := fs.ReadFile(files, path)
		if err != nil {
			return nil, err
		}
		page := Page{Path: path, Text: string(text)}
		for _, match := range fence.FindAllStringSubmatch(page.Text, -1) {
			page.Blocks = append(page.Blocks, Block{match[1], match[2]})
		}
		pages = append(pages, page)
	}
	return pages, nil
}

// Commands returns a shell block's commands, each on one line.
func (b Block) Commands() []string {
	return strings.FieldsFunc(strings.ReplaceAll(b.Text, "\\\n", ""), func(r rune) bool { return r == '\n' })
}
