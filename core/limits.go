package core

// Limits bounds a long job; its context bounds the time. A job that reaches a
// limit returns what it has. A zero field takes the job's own finite default.
type Limits struct {
	MaxStates int64
	Memory    int64 // bytes
	Threads   int
	// Progress, if set, is called a few times a second, from one goroutine at a time.
	Progress func(Progress)
}

// Progress says how far a job has come.
type Progress struct {
	Stage       string // for people, such as "exploring states"
	Done, Total int64  // Total is 0 where it is not known
}
