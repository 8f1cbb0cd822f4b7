package core_test

import (
	"context"
	"fmt"
	"log"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

// machineCell has two jobs that take a robot and a lathe in opposite orders.
func machineCell() *petri.Net {
	net, err := petri.Build(func(b *petri.Builder) error {
		robot := b.AddNode(petri.Node{ID: "robot", Tokens: 1})
		lathe := b.AddNode(petri.Node{ID: "lathe", Tokens: 1})
		addJob := func(job, first, second petri.ID) {
			start := b.AddNode(petri.Node{ID: job + "_start", Kind: petri.Transition})
			waiting := b.AddNode(petri.Node{ID: job + "_waiting"})
			grab := b.AddNode(petri.Node{ID: job + "_grab", Kind: petri.Transition})
			working := b.AddNode(petri.Node{ID: job + "_working"})
			done := b.AddNode(petri.Node{ID: job + "_done", Kind: petri.Transition})
			for _, arc := range [][2]petri.ID{
				{first, start}, {start, waiting}, {waiting, grab}, {second, grab},
				{grab, working}, {working, done}, {done, first}, {done, second},
			} {
				b.Connect(arc[0], arc[1], 1)
			}
		}
		addJob("A", robot, lathe)
		addJob("B", lathe, robot)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	return net
}

func ExampleSimulate() {
	run, err := core.Simulate(machineCell())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(run.Fire("A_start"), run.Marking(), run.Enabled())
	fmt.Println(run.Obstacles("B_grab")[0].Reason)
	// Output:
	// <nil> map[A_waiting:1 lathe:1] [A_grab B_start]
	// robot is empty
}

func ExampleStates() {
	counts, err := core.States(context.Background(), machineCell(), core.Limits{})
	fmt.Println(counts.Complete, counts.States, counts.Edges, err)
	// Output: true 6 8 <nil>
}

func ExampleCheck() {
	report, err := core.Check(context.Background(), machineCell(), core.CheckOptions{
		Only:  []core.Property{core.Deadlock},
		Reach: "A_working + B_working >= 2",
	})
	if err != nil {
		log.Fatal(err)
	}
	deadlock, _ := report.Answer(core.Deadlock)
	fmt.Println(deadlock.Verdict, deadlock.Witness.Steps, deadlock.Siphon)
	reach, _ := report.Answer(core.Reach)
	fmt.Println(reach.Verdict)
	// Output:
	// yes [A_start B_start] [robot lathe A_working B_working]
	// no
}

func ExampleInvariants() {
	set, err := core.Invariants(context.Background(), machineCell(), core.InvariantOptions{Of: petri.Place})
	if err != nil {
		log.Fatal(err)
	}
	for _, invariant := range set.Invariants {
		fmt.Println(invariant, "=", invariant.Sum())
	}
	// Output:
	// robot + A_waiting + A_working + B_working = 1
	// lathe + A_working + B_waiting + B_working = 1
}

func ExampleStructure() {
	report, err := core.Structure(context.Background(), machineCell(), core.StructureOptions{
		Only: []core.StructuralProperty{core.FreeChoice, core.Rank, core.Siphons},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, finding := range report.Findings {
		fmt.Println(finding.Property, finding.Answer())
	}
	// Output:
	// freeChoice no
	// rank 4
	// siphons 3
}

// A deadlock found on the reduced net is carried back to the original.
func ExampleDerivation_Lift() {
	ctx := context.Background()
	start, err := core.NewDerivation(machineCell(), core.ReduceOptions{Keep: []core.Property{core.Deadlock}})
	if err != nil {
		log.Fatal(err)
	}
	reduced, err := start.ReduceAll(ctx)
	if err != nil {
		log.Fatal(err)
	}
	report, err := core.Check(ctx, reduced.Net(), core.CheckOptions{Only: []core.Property{core.Deadlock}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(reduced.Steps()[0].Reason)
	fmt.Println(reduced.Lift(report.Answers[0].Witness.Steps))
	// Output:
	// A_working only leads from A_grab to A_done, which needs nothing else, so the two transitions become one.
	// [A_start B_start] <nil>
}

// Only a live, bounded and reversible net can be knitted, so the cell is repaired first.
func ExampleKnitting_Path() {
	ctx := context.Background()
	repair, err := core.RepairDeadlock(ctx, machineCell(), core.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	knitting, err := core.NewKnitting(ctx, repair.Net, core.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	for _, to := range []petri.ID{"A_done", "robot"} {
		path, err := knitting.Path(ctx, core.KnitOptions{From: "A_start", To: to})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(to, path.Verdict, path.Result != nil)
	}
	// Output:
	// A_done yes true
	// robot no false
}

func ExampleRefine() {
	sequence := core.Gallery()[0]
	refinement, err := core.Refine(machineCell(), "A_working", sequence.Net)
	if err != nil {
		log.Fatal(err)
	}
	report, err := refinement.Report(context.Background(), core.RefinementOptions{})
	if err != nil {
		log.Fatal(err)
	}
	bounded, _ := report.Property(string(core.Bounded))
	fmt.Println(refinement.Kind, refinement.Covered(), bounded.Standing)
	// Output: place true preserved
}

func ExampleMerge() {
	merger, err := core.Merge(machineCell(), []petri.ID{"A_working", "B_working"}, "working")
	if err != nil {
		log.Fatal(err)
	}
	report, err := merger.Report(context.Background(), core.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	first := report.Invariants[0]
	fmt.Println(first.Before, "is", first.Fate, "to", first.After)
	// Output: robot + A_waiting + A_working + B_working is extended to robot + A_waiting + working
}
