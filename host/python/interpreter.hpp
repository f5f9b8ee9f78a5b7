// Gives up the interpreter's lock for a solve, in a way that survives the interpreter's exit.
//
// Before 3.14, Python ends a daemon thread that asks for the lock during the exit, and unwinding
// such a thread through the bindings aborts the process. So the bindings give up the lock only
// here, and call no Python code, which might give it up too.
#pragma once

#include <functional>

namespace pulsegraph::python {

/// Called once, when the module is imported.
void follow_the_interpreter();

/// Throws what `work` throws. Never returns to a daemon thread once the interpreter exits.
void without_the_lock(const std::function<void()>& work);

/// Once this holds, the process waits for all such work to end.
bool has_interpreter_exited();

/// Only that thread hears signals.
bool is_main_thread();

}  // namespace pulsegraph::python
