// Bare Node: what any run costs before it has done anything.
