// Package release tests that what the last release offered still works, and that what it stored still opens.
//
// The tests of stored objects need only the samples in testdata. Those with the build tag "release"
// compare the checkout with the release's own source: run them with `make check-release`.
package release
