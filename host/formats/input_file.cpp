#include "host/formats/input_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <new>
#include <string_view>
#include <system_error>

#include "pulsegraph/errors.hpp"

namespace pulsegraph::formats {

std::string input_name(const std::filesystem::path& path) {
  return path == "-" ? "standard input" : path.string();
}

InputFile::InputFile(const std::filesystem::path& path) {
  const int descriptor = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) {
    throw InputError(fmt::format("{}: cannot open it: {}", input_name(path),
                                 std::generic_category().message(errno)));
  }
  struct stat status {};
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
    stored_bytes_ = static_cast<std::uint64_t>(status.st_size);
  }
  file_.reset(gzdopen(descriptor, "rb"));
  if (!file_) {
    close(descriptor);
    throw std::bad_alloc();
  }
  gzbuffer(file_.get(), 1U << 16U);
}

std::size_t InputFile::read(std::span<char> buffer) {
  if (!failure_.empty()) return 0;
  // An even count keeps UTF-16 characters whole.
  const int count = gzread(file_.get(), buffer.data(), static_cast<unsigned>(buffer.size()) & ~1U);
  const int system_error = errno;
  int status = Z_OK;
  gzerror(file_.get(), &status);
  if (status == Z_MEM_ERROR) throw std::bad_alloc();
  if (status == Z_ERRNO) {
    failure_ = "cannot read it: " + std::generic_category().message(system_error);
  } else if (status != Z_OK) {
    failure_ = status == Z_BUF_ERROR ? "the gzip data is cut short" : "the gzip data is damaged";
  }

  const std::span<char> text = buffer.first(static_cast<std::size_t>(std::max(count, 0)));
  if (encoding_ == Encoding::unknown) recognize(text);
  return encoding_ == Encoding::bytes ? text.size() : narrow(text);
}

void InputFile::recognize(std::span<char> start) {
  const auto replace = [=](std::string_view mark, std::string_view blank) {
    if (!std::string_view(start.data(), start.size()).starts_with(mark)) return false;
    std::copy(blank.begin(), blank.end(), start.begin());
    return true;
  };
  using namespace std::string_view_literals;
  encoding_ = Encoding::bytes;
  replace("\xEF\xBB\xBF", "   ");
  if (replace("\xFF\xFE", " \0"sv)) encoding_ = Encoding::utf16_little;
  if (replace("\xFE\xFF", "\0 "sv)) encoding_ = Encoding::utf16_big;
}

// Only comments may hold more than ASCII, so nothing of use is lost.
std::size_t InputFile::narrow(std::span<char> text) const {
  const std::size_t low = encoding_ == Encoding::utf16_little ? 0 : 1;
  const std::size_t characters = text.size() / 2;
  for (std::size_t at = 0; at < characters; ++at) {
    text[at] = text[2 * at + 1 - low] == 0 ? text[2 * at + low] : '?';
  }
  return characters;
}

}  // namespace pulsegraph::formats
