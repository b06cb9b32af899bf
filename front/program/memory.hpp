// How the program gets its memory. The libraries leave that to whoever links them.
#pragma once

namespace rcrs::front {

/// Call this before any other work. It makes running out of memory inside GMP an error of the input.
void set_up_memory();

/// From now on freed memory is kept for the next use, which spares the system clearing it again. Exact work
/// does not ask for this, since its growing arrays would leave gaps that raise its peak.
void reuse_freed_memory();

}  // namespace rcrs::front
