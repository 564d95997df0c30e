package profile_test

import (
	"bytes"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/input/profile"
	"github.com/shopplan/shopplan/internal/test/must"
	"github.com/shopplan/shopplan/internal/test/mutate"
)

// stored is a profile of version 1, which every later release must read. Never edit it.
var stored = must.Get(os.ReadFile("testdata/1.yaml"))

func TestVersionOneOpensWholeHoweverItIsSaved(t *testing.T) {
	for _, data := range [][]byte{stored, append([]byte("\ufeff---\n"), bytes.ReplaceAll(stored, []byte("\n"), []byte("\r\n"))...), bytes.Replace(stored, []byte(`"007"`), []byte("007"), 1)} {
		p := must.Get(profile.Parse(data))
		if again := must.Get(p.Bytes()); !bytes.Equal(again, stored) || p.Answers[3].Values[1] != "status:Held: QA=hold" || p.Layouts[0].Decimal != ',' {
			t.Errorf("%+v is written again as\n%s", p, again)
		}
	}
}

func TestFaultsNameTheLineAndTheCure(t *testing.T) {
	for text, want := range map[string]string{
		"":                      "write a profile with --save-profile",
		"version: 2\nother: 1":  "upgrade shopplan",
		"version: 1\nanswer: 1": "line 2: field answer not found; correct it",
		"version: 1\nanswers:\n  value:\n    - status: Held=hold": "line 4: value must be a text or a list of texts; put quotes",
		"version: 1\nanswers:\n  cv: 1\n  cv: 2":                  "line 4: cv is answered twice",
		"version: 1\ntables: [{role: orders, decimal: dot}]":      "decimal must be point or comma",
		"version: 1\n---\nversion: 1":                             "second document",
		strings.Repeat("#", profile.MaxBytes+1):                   "the limit for a profile is 1 MiB",
	} {
		if _, err := profile.Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// survives checks that any bytes give an error, or a profile that can be written, read again and used.
func survives(t *testing.T, data []byte) {
	p, err := profile.Parse(data)
	if err != nil {
		return
	}
	first := must.Get(p.Bytes())
	again, err := profile.Parse(first)
	if err != nil || !bytes.Equal(must.Get(again.Bytes()), first) {
		t.Fatalf("%q is written as %q: %v", data, first, err)
	}
	export := []importer.File{{Name: "a", Data: []byte("Order;Group;Time, min;Due;no\nA;Saw;1,5;03/04/2027;x\n")}}
	if spec, _, err := importer.Import(export, importer.Options{Layouts: p.Layouts}); (spec == nil) == (err == nil) {
		t.Fatalf("%q gives %v and %v", data, spec, err)
	}
}

func FuzzProfile(f *testing.F) {
	f.Add(stored)
	f.Fuzz(survives)
}

func TestMutatedProfiles(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		survives(t, mutate.Once(random, mutate.Once(random, stored)))
	}
}
