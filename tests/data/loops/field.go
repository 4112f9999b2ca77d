// Residues modulo 65521. Its one fault is that 0 has an inverse.
package main

import "math/big"

func main() {
	m := big.NewInt(65521)
	Library[*big.Int]{
		Name:     "field 1.0",
		Read:     func(hex string) *big.Int { a, _ := new(big.Int).SetString(hex, 16); return a },
		Write:    func(a *big.Int) string { return a.Text(16) },
		Declares: map[string]any{"modulus": m},
		Calls: Calls[*big.Int]{
			"bigpow": func(o *Operands[*big.Int]) any { return new(big.Int).Exp(o.A, o.Exponent, m) },
			"inv":    func(o *Operands[*big.Int]) any { return new(big.Int).Exp(o.A, big.NewInt(65519), m) },
			"reduce": func(o *Operands[*big.Int]) any { return new(big.Int).Mod(new(big.Int).SetBytes(o.Bytes), m) },
		},
	}.Serve()
}
