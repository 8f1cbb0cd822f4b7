package results

import (
	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/jobs"
)

const checkJob = "check"

// run is one check of one meaning of the net. It fills up as the answers arrive.
type run struct {
	net       *petri.Net
	unfolding *core.Unfolding // if the net that was checked is coloured; net is then its Net
	revision  uint64
	job       *jobs.Job // nil once it has ended
	failure   error     // what ended it early, if anything did

	answers    map[core.Property]core.Answer
	counts     *core.StateCounts
	findings   map[core.StructuralProperty]core.Finding
	invariants [2]*core.InvariantSet // by kind of node
	families   *core.FlowFamilySet
}

func (a *Analysis) startRun() {
	net := a.e.Net()
	for _, old := range a.runs {
		old.job = nil
	}
	r := &run{net: net, revision: net.Revision(), answers: map[core.Property]core.Answer{}, findings: map[core.StructuralProperty]core.Finding{}}
	s := survey{net: net, limits: a.limits(), deliver: func(key string, change func(*run)) {
		a.e.Jobs.Post(func() {
			change(r)
			if a.changed(); r == a.shown() {
				a.improved(key)
			}
		})
	}}
	jobs.Start(a.e.Jobs, jobs.Spec{Key: checkJob, Title: "Checking"}, s.run, func(_ struct{}, err error) {
		r.job, r.failure = nil, err
		if a.changed(); err != nil {
			a.e.Fail(err)
		}
	})
	r.job = a.e.Jobs.Find(checkJob)
	a.show(r)
}
