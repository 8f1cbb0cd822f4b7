package xmlnet

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/draft"
	"github.com/knitnet/knitnet/pnml/internal/source"
	"github.com/knitnet/knitnet/pnml/internal/xmltree"
)

// valueOf returns what a label says, in any of the ways that tools put it.
func valueOf(label *element) string {
	for _, value := range [...]string{
		label.Child("text").Text(), label.Child("value").Text(), label.Child("token").Child("value").Text(),
		label.Attr("text"), label.Attr("value"), label.Text(),
	} {
		if value != "" {
			return value
		}
	}
	return ""
}

func isValue(e *element) bool {
	return e.Name == "" || e.Name == "text" || e.Name == "value" || e.Name == "token" && e.Child("value") != nil
}

func takeValue(label *element) string {
	value := valueOf(label)
	label.Remove(isValue)
	label.TakeAttr("text")
	label.TakeAttr("value")
	return value
}

// takeName takes the name of a net, page or node.
func takeName(e *element) string {
	name := takeValue(e.Unite("name"))
	if attribute, _ := e.TakeAttr("name"); name == "" {
		return xmltree.Trim(attribute)
	}
	return name
}

// takeCount takes a label or attribute that holds a number. What says nothing gives least.
func (r *reader) takeCount(e *element, name string, least int64) (count int64, found bool, err error) {
	label := e.Unite(name)
	text := valueOf(label)
	if label != nil {
		for _, child := range label.Children {
			if !isValue(child) && child.Name != "graphics" && child.Name != "toolspecific" && (text == "" || child.Name != "structure") {
				return 0, false, fmt.Errorf("<%s> holds <%s> rather than a number: %s", name, child.Name, highLevel)
			}
			switch other := child.Text(); {
			case !isValue(child) || other == "" || other == text:
			case child.Name == "value" && label.Child("text").Text() == text:
				// Oryx writes a fixed <value> beside the real <text>.
				r.Notice(label.Offset, "<%s> has the <text> %q, which counts, and the <value> %q", name, source.Excerpt(text), source.Excerpt(other))
			default:
				return 0, false, fmt.Errorf("<%s> says both %q and %q", name, source.Excerpt(text), source.Excerpt(other))
			}
		}
		takeValue(label)
		label.Take("structure")
	}
	attribute, _ := e.TakeAttr(name)
	if attribute = xmltree.Trim(attribute); text == "" {
		text = attribute
	} else if attribute != "" && attribute != text {
		return 0, false, fmt.Errorf("%s is both %q and %q", name, source.Excerpt(text), source.Excerpt(attribute))
	}
	if text == "" {
		return least, false, nil
	}
	if count, err = r.count(e.Offset, text, least); err != nil {
		return 0, false, fmt.Errorf("%s %w", name, err)
	}
	return count, true, nil
}

func (r *reader) count(offset int, text string, least int64) (int64, error) {
	if value, ok := r.constants[text]; ok {
		r.Notice(offset, "the constant %s was replaced by its value", text)
		text = value
	}
	switch {
	case strings.HasPrefix(text, "[]"):
		return blackTokens(text)
	case strings.Contains(text, ","):
		return r.classCount(text, least)
	case r.writer == renew:
		r.Notice(offset, "%q was read as a number of tokens, which in a reference net it may not be", source.Excerpt(text))
	}
	return draft.Count(text, least)
}

// blackTokens counts Renew's "[];[]".
func blackTokens(text string) (count int64, err error) {
	for token := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r <= ' ' }) {
		if token != "[]" {
			return 0, fmt.Errorf("%q has tokens with values: %s", source.Excerpt(text), highLevel)
		}
		count++
	}
	return count, nil
}

// classCount reads PIPE's "Red,1,Blue,0". A net is plain as long as only one class occurs in it.
func (r *reader) classCount(text string, least int64) (int64, error) {
	fields := strings.Split(text, ",")
	var total int64
	for pair := range slices.Chunk(fields, 2) {
		class := xmltree.Trim(pair[0])
		if _, err := strconv.ParseFloat(class, 64); err == nil || len(pair) < 2 || class == "" {
			return draft.Count(text, least)
		}
		count, err := draft.Count(xmltree.Trim(pair[1]), 0)
		switch {
		case err != nil:
			return 0, err
		case count == 0:
			continue
		case r.tokenClass != "" && r.tokenClass != class || total > 0:
			return 0, fmt.Errorf("%q uses the token class %s besides %s: %s", source.Excerpt(text), class, r.tokenClass, highLevel)
		}
		r.tokenClass, total = class, count
	}
	if total < least {
		return draft.Count(text, least)
	}
	return total, nil
}

// pointOf reads two attributes as a point. A decimal comma, as some locales write, is accepted.
func pointOf(e *element, x, y string) (p petri.Point, ok bool) {
	if !e.Has(x) || !e.Has(y) {
		return p, false
	}
	p.X, ok = coordinate(e.Attr(x))
	if ok {
		p.Y, ok = coordinate(e.Attr(y))
	}
	return p, ok && !math.IsInf(p.X+p.Y, 0)
}

func coordinate(text string) (float64, bool) {
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return value, err == nil && !math.IsNaN(value) && !math.IsInf(value, 0)
}
