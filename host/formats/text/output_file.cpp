#include "host/formats/text/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <mutex>
#include <system_error>
#include <utility>

#include "pulsegraph/errors.hpp"

namespace pulsegraph::formats {
namespace {

namespace fs = std::filesystem;

constexpr mode_t new_file_mode = 0666;

/// Held while a file gains or loses a name, so that abandon_output() comes before or after that.
std::recursive_mutex naming;
/// The temporary name of the file that is being written, if it has one.
const std::string* unfinished_name = nullptr;
bool has_committed = false;

[[noreturn]] void refuse(const fs::path& path, int error) {
  throw WriteError(fmt::format("{}: cannot write it: {}",
                               path == "-" ? "standard output" : path.string(),
                               std::generic_category().message(error)));
}

bool is_written_directly(const fs::path& path) {
  std::error_code ignored;
  return is_standard_output(path) || fs::is_other(path, ignored);
}

fs::path follow_links(fs::path path) {
  constexpr int most_links = 40;
  std::error_code ignored;
  for (int links = 0; fs::is_symlink(path, ignored); ++links) {
    if (links == most_links) refuse(path, ELOOP);
    path = path.parent_path() / fs::read_symlink(path, ignored);
  }
  return path;
}

fs::path folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

std::string path_of_descriptor(int descriptor) {
  return fmt::format("/proc/self/fd/{}", descriptor);
}

}  // namespace

void require_writable(const fs::path& path) {
  if (is_written_directly(path)) return;
  std::error_code ignored;
  if (path.empty()) refuse("\"\"", ENOENT);
  if (fs::is_directory(path, ignored)) refuse(path, EISDIR);
  if (access(path.c_str(), W_OK) != 0 && errno != ENOENT) refuse(path, errno);
  if (access(folder_of(follow_links(path)).c_str(), W_OK) != 0) refuse(path, errno);
}

void write_file(const fs::path& path, std::string_view text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

bool abandon_output() {
  std::unique_lock lock(naming);
  if (has_committed) return false;
  if (unfinished_name != nullptr) unlink(unfinished_name->c_str());
  // The lock is never given back, so the writer waits for the end of the process.
  static_cast<void>(lock.release());
  return true;
}

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
  require_writable(path_);
  if (is_standard_output(path_)) {
    std::fflush(stdout);
    descriptor_ = dup(STDOUT_FILENO);
  } else if (is_written_directly(path_)) {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC);
  } else {
    open_temporary();
  }
  // zlib closes what it is given, and the file must stay open until it has a name.
  const int copy = descriptor_ < 0 ? -1 : dup(descriptor_);
  if (copy < 0) fail();
  stream_ = gzdopen(copy, path_.extension() == ".gz" ? "wb3" : "wbT");
  if (stream_ != nullptr) return;
  close(copy);
  errno = ENOMEM;
  fail();
}

template <class Create>
void OutputFile::name_temporary(Create create) {
  const std::scoped_lock lock(naming);
  for (int attempt = 0; temporary_.empty(); ++attempt) {
    const fs::path name =
        folder_of(destination_) / fmt::format(".pulsegraph-{}-{}", getpid(), attempt);
    if (create(name.c_str()) >= 0) {
      temporary_ = name;
      unfinished_name = &temporary_;
    } else if (errno != EEXIST) {
      fail();
    }
  }
}

void OutputFile::open_temporary() {
  destination_ = follow_links(path_);
#ifdef O_TMPFILE
  if (access("/proc/self/fd", X_OK) == 0) {
    descriptor_ =
        open(folder_of(destination_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, new_file_mode);
  }
#endif
  if (descriptor_ < 0) {
    name_temporary([&](const char* name) {
      return descriptor_ = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, new_file_mode);
    });
  }
  struct stat older {};
  if (stat(destination_.c_str(), &older) == 0) fchmod(descriptor_, older.st_mode & ACCESSPERMS);
}

void OutputFile::write(std::string_view text) {
  if (gzfwrite(text.data(), 1, text.size(), stream_) != text.size()) fail();
}

void OutputFile::commit() {
  if (gzclose(std::exchange(stream_, nullptr)) != Z_OK) fail();
  const bool is_direct = destination_.empty();
  // A full disk or a quota may show only now, and the older file must outlive that.
  if (!is_direct && fsync(descriptor_) != 0 && errno != EINVAL) fail();
  const std::scoped_lock lock(naming);
  if (!is_direct) replace_destination();
  has_committed = true;
}

void OutputFile::replace_destination() {
  name_temporary([&](const char* name) {
    return linkat(AT_FDCWD, path_of_descriptor(descriptor_).c_str(), AT_FDCWD, name,
                  AT_SYMLINK_FOLLOW);
  });
  if (std::rename(temporary_.c_str(), destination_.c_str()) != 0) fail();
  temporary_.clear();
}

void OutputFile::discard() noexcept {
  if (stream_ != nullptr) gzclose(std::exchange(stream_, nullptr));
  if (descriptor_ >= 0) close(std::exchange(descriptor_, -1));
  const std::scoped_lock lock(naming);
  if (!temporary_.empty()) unlink(temporary_.c_str());
  temporary_.clear();
  if (unfinished_name == &temporary_) unfinished_name = nullptr;
}

void OutputFile::fail() {
  const int error = errno;
  discard();
  refuse(path_, error);
}

}  // namespace pulsegraph::formats
