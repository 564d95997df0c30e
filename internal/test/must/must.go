// Package must ends a test at an error that it has no reason to expect.
package must

// Get returns the value of a call that must not fail.
func Get[T any](value T, err error) T {
	Do(err)
	return value
}

// Do panics at an error.
func Do(err error) {
	if err != nil {
		panic(err)
	}
}
