// The library's side of pellcheck's line protocol, for Go 1.18 and later. Copy this file beside
// the adapter. See docs/adapters.md.

package main

import (
	"bufio"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"net/url"
	"os"
	"reflect"
	"regexp"
	"runtime"
	"sort"
	"strconv"
	"strings"
	"time"
)

// Operands are those of one request.
type Operands[T any] struct {
	A, B, C  T        // the values, by position
	N        int      // a count, a radix or a width
	Flag     uint     // the last operand of setbit and narrow
	Exponent *big.Int // of bigpow in a field, where it is no residue
	Text     string
	Bytes    []byte
	X        float64
}

// Calls are named "operation" or "operation@form". Each returns a T, an integer, a bool, a float,
// a string, a []byte, a []any of these, or nil for "none". It fails with an error or a panic.
type Calls[T any] map[string]func(o *Operands[T]) any

// Library is what an adapter declares. All from Equal on may be left out.
type Library[T any] struct {
	Name  string // with its version
	Read  func(hex string) T
	Write func(a T) string // in hexadecimal
	Calls Calls[T]
	Equal func(a, b T) bool
	// The calls that may change their operands. If nil, a call may change an operand that it
	// returns, and a form with "in-place" in its name may change any.
	InPlace []string
	// 2 opts out of refusals, other spellings, reused results and a set rounding.
	Protocol int
	// Further keys of describe, such as "bits", "refuses" or "modulus".
	Declares map[string]any
}

type declined struct{}

// Only answers the present request with "unsupported" unless the condition holds.
func Only(condition bool) {
	if !condition {
		panic(declined{})
	}
}

// All makes one answer of a call's several results.
func All(results ...any) any { return results }

// A letter for each operand, where not all are values: value, count, switch, text, bytes, float.
var operandKinds = map[string]string{
	"shl": "vn", "shr": "vn", "shrx": "vn", "wshl": "vn", "rotl": "vn", "rotr": "vn",
	"pow": "vn", "wpow": "vn", "root": "vn", "oddroot": "vn", "bit": "vn", "lowbits": "vn",
	"setbit": "vns", "narrow": "vns", "toradix": "vn", "fromradix": "tn", "fromdec": "t",
	"frombytes": "b", "fromubytes": "b", "reduce": "b", "fromf64": "f", "format": "vt",
}

var hexNumber = regexp.MustCompile(`^(0+|-?0*[1-9a-fA-F][0-9a-fA-F]*)$`)

// An object of the library's type, with the digits that it stood for when it was last seen.
type held[T any] struct {
	value  T
	digits string
}

// One request, from its operands to its results. Those are nil where they are no T.
type exchange[T any] struct {
	call, operation string
	given           Operands[T]
	operands        []*held[T]
	results         []*held[T]
}

// attempt returns what the action panics with, or nil.
func attempt(action func()) (failure any) {
	defer func() { failure = recover() }()
	action()
	return nil
}

func succeeds(test func() bool) (holds bool) {
	attempt(func() { holds = test() })
	return holds
}

// wellFormed declines a request with an operand that cannot be read.
func wellFormed[R any](result R, err error) R {
	Only(err == nil)
	return result
}

func (l *Library[T]) prepare(words []string, previous []*held[T]) *exchange[T] {
	Only(len(words) > 0 && l.Calls[words[0]] != nil)
	e := &exchange[T]{call: words[0]}
	e.operation, _, _ = strings.Cut(e.call, "@")
	kinds, o := operandKinds[e.operation]+"vvv", &e.given
	if e.operation == "bigpow" && l.Declares["modulus"] != nil {
		kinds = "ve"
	}
	for i, word := range words[1:] {
		switch kinds[i] {
		case 'n':
			o.N = int(wellFormed(strconv.ParseInt(word, 16, 0)))
		case 's':
			o.Flag = uint(wellFormed(strconv.ParseUint(word, 16, 1)))
		case 'e':
			o.Exponent, _ = new(big.Int).SetString(word, 16)
		case 'b':
			o.Bytes = wellFormed(hex.DecodeString(word))
		case 'f':
			o.X = math.Float64frombits(wellFormed(strconv.ParseUint(word, 16, 64)))
		case 't':
			if o.Text = word; word[0] == '=' {
				o.Text = wellFormed(url.PathUnescape(word[1:]))
			}
		default:
			if word[0] == '$' {
				position := wellFormed(strconv.Atoi(word[1:])) - 1
				Only(position >= 0 && position < len(previous) && previous[position] != nil)
				e.operands = append(e.operands, previous[position])
			} else {
				e.operands = append(e.operands, &held[T]{l.Read(word), word})
			}
			*[]*T{&o.A, &o.B, &o.C}[i] = e.operands[i].value
		}
	}
	return e
}

// show gives the word for one result, and the result itself if it is a T.
func (l *Library[T]) show(operation string, result any) (string, *held[T]) {
	value := reflect.ValueOf(result)
	if result == nil || (value.Kind() == reflect.Pointer && value.IsNil()) {
		return "none", nil
	}
	if own, isOwn := result.(T); isOwn {
		digits := l.Write(own)
		if operation == "mulwide" { // It may lie outside the type's range.
			return digits, nil
		}
		return digits, &held[T]{own, digits}
	}
	switch result := result.(type) {
	case error:
		panic(result)
	case bool:
		return map[bool]string{false: "0", true: "1"}[result], nil
	case string:
		if operation == "format" {
			return "=" + url.PathEscape(result), nil
		}
		return result, nil
	case []byte:
		if len(result) == 0 { // Libraries write zero as no bytes at all.
			return "00", nil
		}
	case float32, float64:
		if operation == "tof32" {
			return fmt.Sprintf("%x", math.Float32bits(float32(value.Float()))), nil
		}
		return fmt.Sprintf("%x", math.Float64bits(value.Float())), nil
	}
	return fmt.Sprintf("%x", result), nil
}

func (l *Library[T]) perform(e *exchange[T]) string {
	result := l.Calls[e.call](&e.given)
	parts, isList := result.([]any)
	if !isList {
		parts = []any{result}
	}
	words, results := make([]string, len(parts)), make([]*held[T], len(parts))
	for i, part := range parts {
		words[i], results[i] = l.show(e.operation, part)
	}
	e.results = results
	return strings.Join(words, " ")
}

func canonical(digits string) string {
	magnitude := strings.TrimPrefix(digits, "-")
	return digits[:len(digits)-len(magnitude)] + strings.ToLower(strings.TrimLeft(magnitude, "0"))
}

func brief(digits string) string {
	if len(digits) > 40 {
		return digits[:40] + "..."
	}
	return digits
}

func (l *Library[T]) printed(value T) string {
	digits := "unprintable"
	attempt(func() { digits = l.Write(value) })
	return digits
}

func (l *Library[T]) mayChange(call string, operand T, results []*held[T]) bool {
	for _, listed := range l.InPlace {
		if listed == call {
			return true
		}
	}
	isReturned := false
	for _, result := range results {
		isReturned = isReturned || result != nil && succeeds(func() bool { return any(result.value) == any(operand) })
	}
	return l.InPlace == nil && (isReturned || strings.Contains(call, "in-place"))
}

// relations are what must hold between a result and a copy of it, by the fault if it does not.
func (l *Library[T]) relations() (faults []string, tests []func(a, b T) bool) {
	if l.Equal != nil {
		faults, tests = append(faults, "unnormalised the result is not equal to"), append(tests, l.Equal)
	}
	if cmp := l.Calls["cmp"]; cmp != nil && !l.mayChange("cmp", *new(T), nil) {
		faults = append(faults, "inconsistent the result does not compare equal to")
		tests = append(tests, func(a, b T) bool { return fmt.Sprint(cmp(&Operands[T]{A: a, B: b})) == "0" })
	}
	return faults, tests
}

// firstFault is empty if there is none.
func (l *Library[T]) firstFault(e *exchange[T]) string {
	for _, operand := range e.operands {
		if l.mayChange(e.call, operand.value, e.results) {
			continue
		}
		now := l.printed(operand.value)
		// A fault in reading or printing shows in a copy that no call has touched, too.
		if canonical(now) != canonical(operand.digits) &&
			!succeeds(func() bool { return now == l.printed(l.Read(operand.digits)) }) {
			return "changed the operand " + brief(operand.digits) + " is now " + brief(now)
		}
	}
	faults, tests := l.relations()
	for _, result := range e.results {
		// An empty line would pass for a slip of the adapter.
		if result != nil && result.digits == "" {
			return "unnormalised the result prints as nothing"
		}
		for i, holds := range tests {
			fresh := func() T { return l.Read(result.digits) }
			if result == nil || succeeds(func() bool { a := fresh(); return holds(result.value, a) && holds(a, result.value) }) {
				continue
			}
			// The result is to blame only if copies are read rightly and agree with each other.
			if hexNumber.MatchString(result.digits) && succeeds(func() bool {
				return canonical(l.Write(fresh())) == canonical(result.digits) && holds(fresh(), fresh())
			}) {
				return faults[i] + " a fresh copy of " + brief(result.digits)
			}
		}
	}
	return ""
}

// timed makes a first call to see whether the operands last. If not, each call gets new ones.
func (l *Library[T]) timed(count uint64, words []string) time.Duration {
	first, doLast := l.prepare(words, nil), true
	l.perform(first)
	for _, operand := range first.operands {
		doLast = doLast && !l.mayChange(first.call, operand.value, first.results) &&
			canonical(l.printed(operand.value)) == canonical(operand.digits)
	}
	call, total := l.Calls[first.call], time.Duration(0)
	for count > 0 {
		var batch []*Operands[T]
		for ; count > 0 && len(batch) < 256; count-- {
			if !doLast {
				first = l.prepare(words, nil)
			}
			batch = append(batch, &first.given)
		}
		began := time.Now()
		for _, operands := range batch {
			runtime.KeepAlive(call(operands))
		}
		total += time.Since(began)
	}
	return total
}

func (l *Library[T]) describe(source string) string {
	operations, forms := []string{}, map[string][]string{}
	for call := range l.Calls {
		operation, form, hasForm := strings.Cut(call, "@")
		if forms[operation] == nil {
			operations, forms[operation] = append(operations, operation), []string{}
		}
		if hasForm {
			forms[operation] = append(forms[operation], form)
			sort.Strings(forms[operation])
		}
	}
	sort.Strings(operations)
	keys := map[string]any{"operations": operations, "forms": forms, "source": source, "times": true}
	for key, value := range l.Declares {
		if number, isNumber := value.(*big.Int); isNumber && key == "modulus" {
			value = number.Text(16)
		}
		keys[key] = value
	}
	line, err := json.Marshal(keys)
	if err != nil {
		panic(err)
	}
	return string(line)
}

// answer gives the line for a call, and the results that the next may use.
func (l *Library[T]) answer(words []string, previous []*held[T]) (line string, results []*held[T]) {
	e := &exchange[T]{}
	failure := attempt(func() { e = l.prepare(words, previous); line = l.perform(e) })
	if _, isDeclined := failure.(declined); isDeclined {
		return "unsupported", nil
	} else if fault := l.firstFault(e); fault != "" {
		return "fault " + fault, nil
	} else if failure != nil {
		line = "error " + strings.ReplaceAll(fmt.Sprint(failure), "\n", " ")
	}
	return line, e.results
}

// Serve answers requests until standard input ends.
func (l Library[T]) Serve() {
	_, source, _, _ := runtime.Caller(1)
	requests := bufio.NewScanner(os.Stdin)
	requests.Buffer(nil, math.MaxInt32)
	var previous []*held[T]
	for requests.Scan() {
		words, line, results := strings.Fields(requests.Text()), "unsupported", []*held[T](nil)
		switch {
		case len(words) == 0:
		case words[0] == "hello" && l.Protocol == 2:
			line = l.Name + " pellcheck/2"
		case words[0] == "hello":
			line = l.Name + " pellcheck/3"
		case words[0] == "describe":
			line = l.describe(source)
		case words[0] == "time":
			attempt(func() {
				count := wellFormed(strconv.ParseUint(words[1], 16, 64))
				line = strconv.FormatInt(l.timed(count, words[2:]).Nanoseconds(), 16)
			})
		default:
			line, results = l.answer(words, previous)
		}
		previous = results
		fmt.Println(line)
	}
}
