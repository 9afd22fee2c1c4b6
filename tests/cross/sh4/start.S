! The parts of the C library in libc.c that C cannot express.
	.section .note.GNU-stack, "", @progbits
	.text
	.global _start, system_call, _setjmp, longjmp

! exit(main(argc, argv))
_start:
	mov.l	.Lmain, r0
	mov.l	@r15+, r4
	jsr	@r0
	 mov	r15, r5
	mov	r0, r4
	mov	#1, r3
	trapa	#0x11
	.align	2
.Lmain:	.long	main

! system_call(a, b, c, d, e, f, number): Linux wants the last three in r0, r1 and r3.
system_call:
	mov.l	@r15, r0
	mov.l	@(4, r15), r1
	mov.l	@(8, r15), r3
	trapa	#0x16
	rts
	 nop

! Unoptimised code keeps nothing in the floating-point registers across a call.
_setjmp:
	add	#36, r4
	sts.l	pr, @-r4
	.irp	register, r15, r14, r13, r12, r11, r10, r9, r8
	mov.l	\register, @-r4
	.endr
	rts
	 mov	#0, r0

longjmp:
	.irp	register, r8, r9, r10, r11, r12, r13, r14, r15
	mov.l	@r4+, \register
	.endr
	lds.l	@r4+, pr
	rts
	 mov	r5, r0
