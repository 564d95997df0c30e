package sheet

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"golang.org/x/text/unicode/norm"
)

// nearMisses returns texts of the forms that have a fast path, each with up to two pieces put in, taken out or replaced.
func nearMisses() (texts []string) {
	random := rand.New(rand.NewPCG(1, 2))
	forms := []string{
		"", "#", "###", "#.#", "##,##", "#.###", "0,###", "#.###,#", "#.###.###", "#.##.###", "# ###", "#:##", "# h", strings.Repeat("#", 31),
		"N/A", "null", `\N`, "—",
		"20##-0#-1#", "##.##.20##", "#/#/## #:## PM", "##.##.#### ##:##", "20##-##-## ##:##:##", "####-##-##T##:##:##.###Z", "####-##-##T##:##+##:##",
		"#-#-# #:##:##.#", "1900-01-01 00:00", "01.01.1753", "00/00/0000", "0001-01-01", "Saw  #", `="0#"`, "'##", "Säge", "a„b", "äöü",
	}
	pieces := strings.Split("0|1|9|.|,|-|/|:| |T|Z|'|=|e|a|+|\t|\r|\n|\r\n|\x1a|\x7f|\ufeff|\u00a0|−|５|é|©|\u0081", "|")
	for range 40_000 {
		text := strings.Split(forms[random.IntN(len(forms))], "")
		for i, piece := range text {
			if piece == "#" {
				text[i] = fmt.Sprint(random.IntN(10))
			}
		}
		for range random.IntN(3) {
			at := random.IntN(len(text) + 1)
			text = slices.Replace(text, at, min(len(text), at+random.IntN(2)), strings.Repeat(pieces[random.IntN(len(pieces))], random.IntN(2)))
		}
		texts = append(texts, strings.Join(text, ""))
	}
	return texts
}

func TestFastPathsAgreeWithTheGeneralOnes(t *testing.T) {
	cache, scanned := new(textCache), 0
	lineEnds := strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\ufeff", "", "\x1a", "")
	for _, text := range nearMisses() {
		check := func(name string, agree bool) {
			if !agree {
				t.Fatalf("%s differs for %q", name, text)
			}
		}
		c := Cell{Text: text}
		check("clean", cache.clean(text) == cleanUnicode(text))
		check("normalise", normalise(text) == lookalikes.Replace(norm.NFKC.String(text)))
		check("plainLines", plainLines([]byte(text)) == lineEnds.Replace(text))
		check("firstNotWestern", firstNotWestern([]byte(text)) == append(notWestern.FindStringIndex(text), -1)[0])
		check("Missing", c.Missing() == (text == "" || slices.Contains(noValueWords, strings.ToLower(text)) || noDate.MatchString(text)))
		check("splitDate", splitDate(text) == splitDateByPattern(text))
		for _, decimal := range []byte{'.', ','} {
			fast, fastOK := parse(text, decimal)
			general, generalOK := parseByPattern(text, decimal)
			check("parse", fastOK == generalOK && (!fastOK || fast == general))
		}
		var fast, general Numbers
		fast.Learn(c)
		if strings.ContainsAny(text, ".,") {
			general.learnByPattern(text)
		}
		check("Learn", fast == general)
		check("Duration", fmt.Sprint(fast.Duration(c, ';', Hour, Shifts{})) == fmt.Sprint(fast.durationByPattern(c, ';', Hour, Shifts{})))
		if _, ok := scanDate(text); ok {
			scanned++
		}
	}
	if scanned < 5000 {
		t.Errorf("only %d texts took the fast path for dates", scanned)
	}
}

func TestACellPacksItsKindAndEveryBitOfItsValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	for range 10_000 {
		k, value := kind(random.IntN(int(errorKind)+1)), math.Copysign(math.Pow(10, 67*random.Float64()-37), random.NormFloat64())
		if c := typedCell("", k, value); c.kind() != k || c.value() != value {
			t.Fatalf("%v and %v came back as %v and %v", k, value, c.kind(), c.value())
		}
	}
	if size := unsafe.Sizeof(Cell{}); size > 24 {
		t.Errorf("a cell takes %d bytes", size)
	}
}
