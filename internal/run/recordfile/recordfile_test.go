package recordfile_test

import (
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/shopplan/shopplan/internal/run/recordfile"
	"github.com/shopplan/shopplan/internal/run/wire"
	"github.com/shopplan/shopplan/internal/test/must"
)

// stored is a record of version 1, which every later release must read. Never edit it.
var stored = string(must.Get(os.ReadFile("testdata/1.json")))

func TestVersionOneOpensWholeHoweverItIsSaved(t *testing.T) {
	utf16 := must.Get(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(stored))
	for _, text := range []string{stored, "\ufeff" + strings.ReplaceAll(stored, "\n", "\r\n"), utf16} {
		record := must.Get(wire.DecodeRecord(must.Get(wire.EncodeRecord(must.Get(recordfile.Parse([]byte(text)))))))
		var again strings.Builder
		if err := recordfile.Write(&again, record); err != nil || again.String() != stored || *record.Summary().KeptShare != 0.5 {
			t.Errorf("it is written again as %s (%v)", &again, err)
		}
	}
}

func TestWhatIsNoRecordIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"":                               "not a record",
		stored[:len(stored)/2]:           "not a record",
		`{"version": 1}`:                 "lacks its version, its model or its asOf",
		`{"version": 2, "promises": {}}`: "has version 2",
		strings.Replace(stored, "broken", "late", 1): "promise 2 lacks",
	} {
		if _, err := recordfile.Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
