package xmlnet

import (
	"slices"
)

const invisible = "$invisible$"

// markedSilent reports whether another tool's data calls a transition invisible.
func markedSilent(e *element) bool {
	return e != nil && slices.ContainsFunc(e.Children, marksSilent) || isTrue(e.Attr("invisible"))
}

func marksSilent(label *element) bool {
	if label.Name != "toolspecific" {
		return label.Name == "silent" && isTrue(valueOf(label))
	}
	return label.Attr("activity") == invisible || slices.ContainsFunc(label.Children, func(property *element) bool {
		return property.Attr("key") == "invisible" && isTrue(property.Text())
	})
}

// unmarkSilent undoes every such mark, for a transition that the user made visible.
func unmarkSilent(e *element, activity string) {
	if isTrue(e.Attr("invisible")) {
		e.TakeAttr("invisible")
	}
	e.Remove(func(label *element) bool {
		if !marksSilent(label) {
			return false
		}
		if _, found := label.TakeAttr("activity"); found {
			label.SetAttr("activity", activity)
		}
		label.Remove(func(property *element) bool { return property.Attr("key") == "invisible" })
		return label.Name == "silent"
	})
}
