(** Runs the proved checker on each line of standard input, and prints [proved]
    or the first step that fails. For a scan's ladder it prints the slope, or
    [refused]. Exits 2 at a line that is neither.

    A line is made of words with one space between them:
    {v
    certificate = d claim list(factor) list(entry) list(row) list(witness)
    claim       = "divides" | "does-not-divide"
    entry       = n base list(factor)
    row         = a b e list(prime)
    witness     = "size" p modulus | "residue" p prime root
    ladder      = "ladder" d b list(rung) inverse
    rung        = r y m r y m before after
    list(item)  = "[" item ... "]"
    v}
    Everything else is a decimal integer. *)
