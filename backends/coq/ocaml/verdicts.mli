(** Runs the proved checker on each line of standard input, and prints [proved]
    or the first step that fails. Exits 2 at a line that is no certificate.

    A line is made of words with one space between them:
    {v
    certificate = d claim list(factor) list(entry) list(row) list(witness)
    claim       = "divides" | "does-not-divide"
    entry       = n base list(factor)
    row         = a b e list(prime)
    witness     = "size" p modulus | "residue" p prime root
    list(item)  = "[" item ... "]"
    v}
    Everything else is a decimal integer. *)
