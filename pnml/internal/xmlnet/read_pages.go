package xmlnet

import (
	"cmp"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/draft"
)

// sheet is a section on its way to being a page.
type sheet struct {
	*section
	parent *sheet
	scope  *scope
	page   petri.Page
	notes  []*element
	added  []petri.ID // its nodes, on every sheet but the first
	// implied marks a sheet that is no page of the file: the net itself, or the page that we invented for it.
	implied bool
}

// scope resolves the ids of one <net>. TAPAAL's components and WoPeD's
// subprocesses are nets of their own, whose ids may repeat those of others.
type scope struct {
	renamed map[string]petri.ID
	// closed says that renamed lists every id of the scope.
	closed bool
	outer  *scope // of a subprocess
	prefix string // for ids that another scope has taken
}

func (s *scope) find(id string) petri.ID {
	if renamed, ok := s.renamed[id]; ok || s.closed {
		return renamed
	}
	return petri.ID(id)
}

func (n *netOutline) inactive() bool { return strings.EqualFold(n.Attr("active"), "false") }

func (r *reader) layOutSheets() error {
	if err := r.checkKind(r.net.element); err != nil {
		return err
	}
	ref := r.net.ref()
	if r.writer == tapaal {
		if done, err := r.layOutComponents(); done || err != nil {
			return err
		}
	}
	if id, _ := r.takeID(r.net.element, "id"); !r.block.invented[ref.ID] {
		r.Info.ID = petri.ID(strings.Clone(id))
	}
	r.Info.Name = strings.Clone(takeName(r.net.element))
	if module := r.net.module; module != nil {
		r.Altered = true
		r.net.With(module.Children...)
	}
	top := &sheet{section: r.net.section, scope: &scope{renamed: map[string]petri.ID{}}, implied: true}
	top.takeNotes()
	if len(top.nodes)+len(top.arcs)+len(top.notes) > 0 || len(top.sections) == 0 {
		r.sheets = append(r.sheets, top)
	}
	return r.layOutPages(top.sections, nil, top.scope)
}

func (s *sheet) takeNotes() {
	s.notes = s.All("labels")
	s.Take("labels")
}

func (r *reader) layOutPages(sections []*section, parent *sheet, in *scope) error {
	for _, sec := range sections {
		if sec.Name == "net" {
			return r.File.Errorf(sec.Offset, "a <net> lies inside another, which only WoPeD's subprocesses may")
		}
		id, _ := r.takeID(sec.element, "id")
		s := &sheet{section: sec, parent: parent, scope: in}
		s.page = petri.Page{ID: petri.ID(strings.Clone(id)), Name: strings.Clone(takeName(sec.element))}
		if graphics := sec.Child("graphics"); parent != nil && graphics != nil {
			s.page.Pos, s.page.Placed = r.position(graphics.Take("position"), "x", "y")
		}
		if len(sec.sections) == 1 && sec.sections[0].Name == "net" && len(sec.nodes)+len(sec.arcs) == 0 {
			r.layOutSubprocess(s, id)
		}
		s.takeNotes()
		r.noteUnused(s.element)
		s.page.Foreign = r.keep(s.element)
		s.implied = r.block.invented[id] && s.page.Name == "" && s.page.Foreign == ""
		if r.sheets = append(r.sheets, s); len(r.sheets) > draft.MaxNodes {
			return r.File.Errorf(sec.Offset, "the net has more than %d pages, which is the limit", draft.MaxNodes)
		}
		if err := r.layOutPages(s.sections, s, s.scope); err != nil {
			return err
		}
	}
	return nil
}

// layOutSubprocess handles WoPeD's <page id="t"><net>, which refines the transition t.
func (r *reader) layOutSubprocess(s *sheet, transition string) {
	r.Altered = true
	s.section = s.sections[0]
	s.TakeAttr("id")
	s.TakeAttr("type")
	takeName(s.element)
	s.scope = &scope{renamed: map[string]petri.ID{}, closed: true, outer: s.scope, prefix: transition + "_"}
	if len(s.arcs) > 0 {
		if r.subprocesses == nil {
			r.subprocesses = map[string]*sheet{}
		}
		r.subprocesses[transition] = s
	}
}

// layOutComponents reads TAPAAL's declarations and, if it has several components, makes a page of each.
func (r *reader) layOutComponents() (done bool, err error) {
	r.constants, r.sharedNodes = map[string]string{}, map[string]*sharedNode{}
	for _, e := range r.root.Children {
		switch e.Name {
		case "constant":
			r.constants[e.Attr("name")] = e.Attr("value")
		case "shared-place", "shared-transition":
			r.sharedNodes[e.Attr("name")] = &sharedNode{declaration: e}
		}
	}
	if isTrue(r.root.Child("feature").Attr("isColored")) {
		return false, r.File.Errorf(r.root.Child("feature").Offset, "%s", highLevel)
	}
	if isTrue(r.root.Child("feature").Attr("isStochastic")) {
		r.Ignore(Rates) // There even a constant distribution is a delay.
	}
	if len(r.nets) == 1 {
		return false, nil
	}
	for _, net := range r.nets {
		if net.inactive() {
			r.Ignore("inactive components")
			continue
		}
		id, _ := r.takeID(net.element, "id")
		id = strings.Clone(id)
		net.TakeAttr("type")
		net.TakeAttr("active")
		s := &sheet{section: net.section, page: petri.Page{ID: petri.ID(id), Name: strings.Clone(cmp.Or(takeName(net.element), id))}}
		s.scope = &scope{renamed: map[string]petri.ID{}, closed: true, prefix: id + "_"}
		s.takeNotes()
		r.noteUnused(s.element)
		s.page.Foreign = r.keep(s.element)
		r.sheets = append(r.sheets, s)
		if err := r.layOutPages(s.sections, s, s.scope); err != nil {
			return false, err
		}
	}
	if len(r.sheets) == 0 {
		return false, r.File.Errorf(r.net.Offset, "none of the components is active")
	}
	r.net = &netOutline{section: &section{element: new(element)}} // The whole, of which the file says nothing.
	return true, nil
}

// addPages comes after the nodes, so that where a page and a node share an id the node keeps it.
func (r *reader) addPages() error {
	if len(r.sheets) == 1 && r.sheets[0].implied {
		r.sheets[0].page.ID = ""
		return nil
	}
	for _, s := range r.sheets {
		if s.parent != nil {
			s.page.Parent = s.parent.page.ID
		}
		s.page.ID = r.Unused(cmp.Or(string(s.page.ID), "page"))
		r.AddPage(s.page)
		for _, id := range s.added {
			r.UpdateNode(id, func(n *petri.Node) { n.Page = s.page.ID })
		}
	}
	return nil
}
