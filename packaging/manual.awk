# Completes the manual page, the second input, with the flags in `variated --help`, the first.
FNR == NR {
    if ($0 ~ /^  --/) {
        gsub(/-/, "\\-")
        split(substr($0, 3), part, /  +/)
        flags = flags ".TP\n.B " part[1] "\n" part[2] "\n"
    }
    next
}
$0 == "@FLAGS@" { printf "%s", flags; next }
{ sub(/@VERSION@/, version); print }
