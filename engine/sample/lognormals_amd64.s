//go:build !amd64.v3 && !purego

#include "textflag.h"

// Each function is one loop of drawFrom, operation for operation. Table rows are loaded one by one: gathers are slow on many processors.

// FOUR defines a vector of four equal values.
#define FOUR(name, value) \
	DATA name+0(SB)/8, value;  \
	DATA name+8(SB)/8, value;  \
	DATA name+16(SB)/8, value; \
	DATA name+24(SB)/8, value; \
	GLOBL name(SB), RODATA|NOPTR, $32

FOUR(golden<>, $0x9e3779b97f4a7c15)
FOUR(firstLow<>, $0x1ce4e5b9)
FOUR(firstHigh<>, $0xbf58476d)
FOUR(secondLow<>, $0x133111eb)
FOUR(secondHigh<>, $0x94d049bb)
FOUR(lowest<>, $1)
FOUR(sign<>, $0x8000000000000000)
FOUR(twoTo52<>, $0x4330000000000000)
FOUR(twoTo84<>, $0x4530000000000000)
FOUR(bothPowers<>, $0x4530000000100000)
FOUR(round<>, $0x4338000000000000)
FOUR(one<>, $1.0)
FOUR(half<>, $0.5)
FOUR(sixth<>, $0.16666666666666666)
FOUR(perStep<>, $92.33248261689366) // 64/ln 2
FOUR(step<>, $0.010830424696249145) // ln 2/64

// SCRAMBLE is Y0 = (Y0 ^ Y0>>shift) * factor, from the factor's halves.
#define SCRAMBLE(shift, low, high) \
	VPSRLQ   shift, Y0, Y1;    \
	VPXOR    Y1, Y0, Y0;       \
	VPSRLQ   $32, Y0, Y1;      \
	VPMULUDQ low(SB), Y1, Y1;  \
	VPMULUDQ high(SB), Y0, Y2; \
	VPMULUDQ low(SB), Y0, Y0;  \
	VPADDQ   Y2, Y1, Y1;       \
	VPSLLQ   $32, Y1, Y1;      \
	VPADDQ   Y1, Y0, Y0

// PIECE puts into a register the offset of the piece for a tail at some offset from the present four.
#define PIECE(at, into) \
	MOVWLZX at+6(DI)(AX*8), into; \
	ADDL    $16, into;            \
	ANDL    $1023, into;          \
	SHLL    $5, into

// func normalsAVX2(times []float64, keys *uint64, stream uint64, pieces *[1024][4]float64)
TEXT ·normalsAVX2(SB), NOSPLIT, $0-48
	MOVQ         times_base+0(FP), DI
	MOVQ         times_len+8(FP), CX
	MOVQ         keys+24(FP), SI
	VMOVQ        stream+32(FP), X14
	VPBROADCASTQ X14, Y14
	MOVQ         pieces+40(FP), DX
	VPXOR        Y13, Y13, Y13
	XORQ         AX, AX

	// The first pass leaves each tail in times, with the sign that its normal will have.
tails:
	VPXOR  (SI)(AX*8), Y14, Y0
	VPADDQ golden<>(SB), Y0, Y0
	SCRAMBLE($30, firstLow<>, firstHigh<>)
	SCRAMBLE($27, secondLow<>, secondHigh<>)
	VPSRLQ $31, Y0, Y1
	VPXOR  Y1, Y0, Y0

	VPCMPGTQ Y0, Y13, Y3
	VPXOR    Y3, Y0, Y0
	VPOR     lowest<>(SB), Y0, Y0
	VPANDN   sign<>(SB), Y3, Y3

	// AVX2 cannot convert 64 bits to a float. Each half converts exactly, and their sum rounds as the whole would.
	VPSRLQ   $32, Y0, Y1
	VPOR     twoTo84<>(SB), Y1, Y1
	VPBLENDD $0xaa, twoTo52<>(SB), Y0, Y0
	VSUBPD   bothPowers<>(SB), Y1, Y1
	VADDPD   Y1, Y0, Y0
	VPOR     Y3, Y0, Y0
	VMOVDQU  Y0, (DI)(AX*8)
	ADDQ     $4, AX
	CMPQ     AX, CX
	JB       tails

	XORQ AX, AX

cubics:
	PIECE(0, R8)
	PIECE(8, R9)
	PIECE(16, R10)
	PIECE(24, R11)
	VMOVUPD     (DX)(R8*1), X4
	VMOVUPD     (DX)(R9*1), X5
	VMOVUPD     16(DX)(R8*1), X6
	VMOVUPD     16(DX)(R9*1), X7
	VINSERTF128 $1, (DX)(R10*1), Y4, Y4
	VINSERTF128 $1, (DX)(R11*1), Y5, Y5
	VINSERTF128 $1, 16(DX)(R10*1), Y6, Y6
	VINSERTF128 $1, 16(DX)(R11*1), Y7, Y7
	VUNPCKLPD   Y5, Y4, Y8
	VUNPCKHPD   Y5, Y4, Y9
	VUNPCKLPD   Y7, Y6, Y10
	VUNPCKHPD   Y7, Y6, Y11

	VMOVDQU (DI)(AX*8), Y0
	VPAND   sign<>(SB), Y0, Y3
	VPSLLQ  $16, Y0, Y0
	VPSRLQ  $12, Y0, Y0
	VPOR    one<>(SB), Y0, Y0
	VSUBPD  one<>(SB), Y0, Y0

	VMULPD  Y0, Y11, Y1
	VADDPD  Y10, Y1, Y1
	VMULPD  Y0, Y1, Y1
	VADDPD  Y9, Y1, Y1
	VMULPD  Y0, Y1, Y1
	VADDPD  Y8, Y1, Y1
	VXORPD  Y3, Y1, Y1
	VMOVUPD Y1, (DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JB      cubics

	VZEROUPPER
	RET

// POWER puts into a register the place in the table for a scaled exponent at some offset on the stack.
#define POWER(at, into) \
	MOVL at(SP), into; \
	ANDL $63, into

// func expsAVX2(times []float64, locations, scales *float64, shared, own float64, powers *[64]uint64)
TEXT ·expsAVX2(SB), NOSPLIT, $32-64
	MOVQ         times_base+0(FP), DI
	MOVQ         times_len+8(FP), CX
	MOVQ         locations+24(FP), SI
	MOVQ         scales+32(FP), BX
	VBROADCASTSD shared+40(FP), Y13
	VBROADCASTSD own+48(FP), Y14
	MOVQ         powers+56(FP), DX
	XORQ         AX, AX

exps:
	VMULPD (DI)(AX*8), Y14, Y0
	VADDPD Y13, Y0, Y0
	VMULPD (BX)(AX*8), Y0, Y0
	VADDPD (SI)(AX*8), Y0, Y0

	VMULPD  perStep<>(SB), Y0, Y1
	VADDPD  round<>(SB), Y1, Y1
	VMOVUPD Y1, (SP)
	VSUBPD  round<>(SB), Y1, Y2
	VMULPD  step<>(SB), Y2, Y2
	VSUBPD  Y2, Y0, Y0

	POWER(0, R8)
	POWER(8, R9)
	POWER(16, R10)
	POWER(24, R11)
	VMOVQ       (DX)(R8*8), X4
	VMOVQ       (DX)(R10*8), X5
	VPINSRQ     $1, (DX)(R9*8), X4, X4
	VPINSRQ     $1, (DX)(R11*8), X5, X5
	VINSERTI128 $1, X5, Y4, Y4
	VPSRLQ      $6, Y1, Y1
	VPSLLQ      $52, Y1, Y1
	VPADDQ      Y1, Y4, Y4

	VMULPD  sixth<>(SB), Y0, Y2
	VADDPD  half<>(SB), Y2, Y2
	VMULPD  Y0, Y2, Y2
	VADDPD  one<>(SB), Y2, Y2
	VMULPD  Y0, Y2, Y2
	VADDPD  one<>(SB), Y2, Y2
	VMULPD  Y4, Y2, Y2
	VMOVUPD Y2, (DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JB      exps

	VZEROUPPER
	RET
