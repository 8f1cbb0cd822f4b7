#include "textflag.h"

// func prefetch(slot *uint32, state *uint64)
TEXT ·prefetch(SB), NOSPLIT, $0-16
	MOVD slot+0(FP), R0
	MOVD state+8(FP), R1
	PRFM (R0), PLDL1KEEP
	PRFM (R1), PLDL1KEEP
	RET
