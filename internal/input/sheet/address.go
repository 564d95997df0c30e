package sheet

import (
	"strconv"
	"strings"
)

// The size of a worksheet.
const sheetRows, sheetColumns = 1 << 20, 1 << 14

// address is a cell's place in a worksheet. Rows count from 1, like [Row.Number], and columns from 0, like [Row.At].
type address struct{ row, column int }

// parseAddress reads one such as AB12.
func parseAddress(text string) (at address, ok bool) {
	text = strings.ToUpper(strings.ReplaceAll(text, "$", ""))
	column := 0
	for text != "" && 'A' <= text[0] && text[0] <= 'Z' && column <= sheetColumns {
		column, text = 26*column+int(text[0]-'A')+1, text[1:]
	}
	row, err := strconv.Atoi(text)
	return address{row, column - 1}, err == nil && row >= 1 && row <= sheetRows && column >= 1 && column <= sheetColumns
}

func (a address) String() string {
	letters := ""
	for n := a.column + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters + strconv.Itoa(a.row)
}
