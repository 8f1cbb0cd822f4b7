// Package reference holds the tests that keep the generated pages of docs/
// current: the commands, the rules and the public API. With -update, which
// is what "make generate" passes, they write those pages instead.
package reference
