// mock FAULT: the library of mock.mjs on the Go loop. Go has no hash of its own, so the fault
// `hash` is one of order.

package main

import (
	"errors"
	"os"
	"strconv"
	"strings"
)

type number struct {
	n    int64
	mark string
}

var fault = strings.Replace(os.Args[1], "hash", "order", 1)

func differ(a, b *number, mark string) bool { return (a.mark == mark) != (b.mark == mark) }

func count(is bool) int64 { return map[bool]int64{true: 1}[is] }

func add(o *Operands[*number]) any {
	sum := &number{n: o.A.n + o.B.n}
	if sum.n%7 == 5 || (fault == "reused" && sum.n%2 == 0) {
		sum.mark = fault
	}
	sum.n += count(o.A.mark == "reused")
	o.B.n += count(sum.mark == "changed")
	return sum
}

func divide(o *Operands[*number]) any {
	if o.B.n != 0 {
		return &number{n: o.A.n / o.B.n}
	} else if fault == "accepted" {
		return &number{}
	}
	return errors.New("invalid")
}

func main() {
	Library[*number]{
		Name: "mock 1.0",
		Read: func(hex string) *number { n, _ := strconv.ParseInt(hex, 16, 64); return &number{n: n} },
		Write: func(a *number) string {
			return map[bool]string{false: strconv.FormatInt(a.n, 16)}[a.mark == "blank"]
		},
		Equal:    func(a, b *number) bool { return a.n == b.n && !differ(a, b, "unnormalised") },
		Protocol: 2 * int(count(fault == "opt-out")),
		Declares: map[string]any{"max_bits": 60},
		Calls: Calls[*number]{
			"add":        add,
			"add@assign": func(o *Operands[*number]) any { o.A.n += o.B.n; return o.A },
			"cmp": func(o *Operands[*number]) any {
				return count(o.A.n > o.B.n || o.A.n == o.B.n && differ(o.A, o.B, "order")) - count(o.A.n < o.B.n)
			},
			"div": divide,
		},
	}.Serve()
}
