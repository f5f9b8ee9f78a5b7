#include "tests/virtual_gpu/registry.hpp"

#include <cxxabi.h>

#include <cctype>
#include <cstdint>
#include <cstdlib>
#include <memory>

namespace vgpu {
namespace {

struct Wrapper {
  int magic;
  int version;
  const char* data;
};

struct Header {
  std::uint32_t magic;
  std::uint16_t version;
  std::uint16_t header_bytes;
  std::uint64_t body_bytes;
};

/// Uncompressed PTX lies in the fat binary as text that ends in a zero byte.
std::string_view ptx_for_sm75(const void* fat_binary) {
  const char* const data = static_cast<const Wrapper*>(fat_binary)->data;
  const auto* const header = reinterpret_cast<const Header*>(data);
  const std::string_view body(data + header->header_bytes, header->body_bytes);
  const std::size_t start = body.find("\n.target sm_75\n");
  return start == std::string_view::npos ? "" : body.substr(start, body.find('\0', start) - start);
}

std::string shortened(std::string_view full) {
  constexpr std::string_view filler = ", use_default";
  std::string name;
  int parentheses = 0;
  for (std::size_t at = full.starts_with("void ") ? 5 : 0; at < full.size(); ++at) {
    parentheses += full[at] == '(' ? 1 : 0;
    if (parentheses == 0 && full.substr(at).starts_with("::")) {
      const std::size_t before = name.size();
      while (!name.empty() &&
             (std::isalnum(static_cast<unsigned char>(name.back())) != 0 || name.back() == '_'))
        name.pop_back();
      // What follows a template's arguments is a member or a lambda, and worth keeping apart.
      if (name.size() == before && !name.empty() && name.back() == '>') name += "::";
      ++at;
    } else if (parentheses == 0) {
      name += full[at];
    }
    parentheses -= full[at] == ')' ? 1 : 0;
    if (name.ends_with(filler)) name.resize(name.size() - filler.size());
  }
  return name;
}

}  // namespace

const std::string& Function::name() {
  if (!name_.empty()) return name_;
  const std::string symbol(symbol_);
  const std::unique_ptr<char, void (*)(void*)> full(
      abi::__cxa_demangle(symbol.c_str(), nullptr, nullptr, nullptr), std::free);
  return name_ = full ? shortened(full.get()) : symbol;
}

const Kernel& Function::kernel() {
  return kernel_ ? *kernel_ : kernel_.emplace(parse_kernel(ptx_for_sm75(fat_binary_), symbol_));
}

std::map<const void*, Function>& functions() {
  static auto& all = *new std::map<const void*, Function>;
  return all;
}

}  // namespace vgpu
