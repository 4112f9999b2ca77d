// Go's math/big as an outside program.

package main

import (
	"math/big"
	"runtime"
)

type O = Operands[*big.Int]

func z() *big.Int { return new(big.Int) }

func parse(text string, radix int) *big.Int { a, _ := z().SetString(text, radix); return a }

func main() {
	calls := Calls[*big.Int]{
		"add":          func(o *O) any { return z().Add(o.A, o.B) },
		"sub":          func(o *O) any { return z().Sub(o.A, o.B) },
		"sub@in-place": func(o *O) any { return o.B.Sub(o.A, o.B) },
		"mul":          func(o *O) any { return z().Mul(o.A, o.B) },
		"mul@in-place": func(o *O) any { return o.A.Mul(o.A, o.B) },
		"sqr":          func(o *O) any { return z().Mul(o.A, o.A) },
		"neg":          func(o *O) any { return z().Neg(o.A) },
		"cmp":          func(o *O) any { return o.A.Cmp(o.B) },
		"divrem":       func(o *O) any { return All(z().QuoRem(o.A, o.B, z())) },
		"diveuclid":    func(o *O) any { return All(z().DivMod(o.A, o.B, z())) },
		"pow":          func(o *O) any { return z().Exp(o.A, big.NewInt(int64(o.N)), nil) },
		"powmod":       func(o *O) any { Only(o.C.Sign() != 0); return z().Exp(o.A, o.B, o.C) }, // 0 means no modulus.
		"invmod":       func(o *O) any { return z().ModInverse(o.A, o.B) },
		"sqrtmod":      func(o *O) any { return z().ModSqrt(o.A, o.B) },
		"jacobi":       func(o *O) any { return big.Jacobi(o.A, o.B) },
		"isprime":      func(o *O) any { return o.A.ProbablyPrime(4) },
		"gcd":          func(o *O) any { return z().GCD(nil, nil, o.A, o.B) },
		"xgcd":         func(o *O) any { x, y := z(), z(); return All(z().GCD(x, y, o.A, o.B), x, y) },
		"sqrt":         func(o *O) any { return z().Sqrt(o.A) },
		"shl":          func(o *O) any { return z().Lsh(o.A, uint(o.N)) },
		"shr":          func(o *O) any { return z().Rsh(o.A, uint(o.N)) },
		"and":          func(o *O) any { return z().And(o.A, o.B) },
		"or":           func(o *O) any { return z().Or(o.A, o.B) },
		"xor":          func(o *O) any { return z().Xor(o.A, o.B) },
		"not":          func(o *O) any { return z().Not(o.A) },
		"bits":         func(o *O) any { return o.A.BitLen() },
		"ctz":          func(o *O) any { return o.A.TrailingZeroBits() },
		"bit":          func(o *O) any { return o.A.Bit(o.N) },
		"setbit":       func(o *O) any { return z().SetBit(o.A, o.N, o.Flag) },
		"toradix":      func(o *O) any { return o.A.Text(o.N) },
		"fromradix":    func(o *O) any { Only(o.N != 0); return parse(o.Text, o.N) }, // 0 means a prefix.
		"toubytes":     func(o *O) any { return o.A.Bytes() },
		"fromubytes":   func(o *O) any { return z().SetBytes(o.Bytes) },
	}
	Library[*big.Int]{
		Name:  "Go math/big " + runtime.Version(),
		Read:  func(hex string) *big.Int { return parse(hex, 16) },
		Write: func(a *big.Int) string { return a.Text(16) },
		Calls: calls,
	}.Serve()
}
