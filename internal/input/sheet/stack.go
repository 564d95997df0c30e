package sheet

import "slices"

// PartRows is added to the number of a row in a stack of sheets for each part before its own. No file has so many lines.
const PartRows = MaxBytes + 1

// Locate returns the sheet that a row was read from, and its number there.
func (s *Sheet) Locate(number int) (*Sheet, int) {
	if s == nil || s.Parts == nil || number == 0 {
		return s, number
	}
	return s.Parts[number/PartRows], number % PartRows
}

// IsFrom reports whether the sheet has rows of some file.
func (s *Sheet) IsFrom(file string) bool {
	return s.File == file || slices.ContainsFunc(s.Parts, func(part *Sheet) bool { return part.File == file })
}
