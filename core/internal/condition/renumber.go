package condition

// Renumbered returns a copy of the condition for a net whose places have other indices, in the same order.
func (c *Condition) Renumbered(index func(place int) int) *Condition {
	other := &Condition{Op: c.Op, Sum: Sum{Constant: c.Sum.Constant}}
	for _, term := range c.Sum.Terms {
		other.Sum.Terms = append(other.Sum.Terms, Term{index(term.Place), term.Factor})
	}
	for _, part := range c.Parts {
		other.Parts = append(other.Parts, part.Renumbered(index))
	}
	return other
}
