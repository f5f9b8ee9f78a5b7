#include "host/python/interpreter.hpp"

#include <nanobind/nanobind.h>
#include <pthread.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <exception>
#include <thread>

namespace pulsegraph::python {
namespace {

std::atomic<unsigned long> main_thread_id = 0;
std::atomic<int> threads_at_work = 0;
std::atomic<bool> has_exited = false;

/// What follows is the teardown of the libraries, such as CUDA, which no solve may still be using.
void end_all_work() {
  has_exited = true;
  while (threads_at_work > 0) std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

void start_afresh_in_a_child() {
  main_thread_id = PyThread_get_thread_ident();
  threads_at_work = 0;
}

void take_the_lock_or_sleep(PyThreadState* thread) {
  try {
    PyEval_RestoreThread(thread);
  } catch (...) {
    // Only pthread_exit() leads here. Python 3.14 puts the thread to sleep in the same way.
    for (;;) pause();
  }
}

}  // namespace

void follow_the_interpreter() {
  main_thread_id = nanobind::cast<unsigned long>(
      nanobind::module_::import_("threading").attr("main_thread")().attr("ident"));
  pthread_atfork(nullptr, nullptr, start_afresh_in_a_child);
  Py_AtExit(end_all_work);
  // A daemon thread never frees the arguments of its last call.
  nanobind::set_leak_warnings(false);
}

void without_the_lock(const std::function<void()>& work) {
  ++threads_at_work;
  PyThreadState* const thread = PyEval_SaveThread();
  std::exception_ptr thrown;
  try {
    work();
  } catch (...) {
    thrown = std::current_exception();
  }
  --threads_at_work;
  take_the_lock_or_sleep(thread);
  if (thrown) std::rethrow_exception(thrown);
}

bool has_interpreter_exited() { return has_exited; }

bool is_main_thread() { return PyThread_get_thread_ident() == main_thread_id; }

}  // namespace pulsegraph::python
