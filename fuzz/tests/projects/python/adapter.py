import mylib
import pellcheck

pellcheck.serve("mylib 1.0", int, {"add": mylib.add})
