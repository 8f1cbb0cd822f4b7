#include "textflag.h"

// func prefetch(slot *uint32, state *uint64)
TEXT ·prefetch(SB), NOSPLIT, $0-16
	MOVQ       slot+0(FP), AX
	MOVQ       state+8(FP), BX
	PREFETCHT0 (AX)
	PREFETCHT0 (BX)
	RET
