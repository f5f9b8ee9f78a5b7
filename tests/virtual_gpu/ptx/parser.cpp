// Reads one kernel's PTX: its parameters, declarations, labels and instructions.
#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>

#include "tests/virtual_gpu/fault.hpp"
#include "tests/virtual_gpu/ptx/kernel.hpp"

namespace vgpu {
namespace {

/// Words, and single characters of punctuation.
class Tokens {
 public:
  explicit Tokens(std::string_view text) : rest_(text) { take(); }

  std::string_view peek() const { return next_; }

  std::string_view take() {
    skip_space();
    std::size_t length = 0;
    while (length < rest_.size() && is_in_word(rest_[length])) ++length;
    if (length == 0 && rest_.empty() && next_.empty())
      throw Fault("the PTX ends inside the kernel");
    const std::string_view token = rest_.substr(0, std::max<std::size_t>(length, 1));
    rest_.remove_prefix(token.size());
    return std::exchange(next_, token);
  }

  bool accept(std::string_view token) { return next_ == token && !take().empty(); }

  void expect(std::string_view token) {
    if (!accept(token))
      throw Fault(fmt::format("unknown PTX: {} where {} was expected", next_, token));
  }

  Word number() {
    const bool negative = accept("-");
    const std::string_view token = take();
    // A double is written as 0d and its bits.
    const bool hexadecimal = token.starts_with("0x") || token.starts_with("0d");
    const char* const end = token.data() + token.size() - (token.ends_with('U') ? 1 : 0);
    Word value = 0;
    const auto [stop, error] =
        std::from_chars(token.data() + (hexadecimal ? 2 : 0), end, value, hexadecimal ? 16 : 10);
    if (error != std::errc() || stop != end) throw Fault(fmt::format("unknown number {}", token));
    return negative ? -value : value;
  }

 private:
  static bool is_in_word(char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '.' || c == '%' ||
           c == '$';
  }

  void skip_space() {
    for (;;) {
      rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size()));
      if (!rest_.starts_with("//")) return;
      rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
    }
  }

  std::string_view rest_;
  std::string_view next_;
};

class Parser {
 public:
  Parser(std::string_view module, std::size_t start)
      : module_(module), tokens_(module.substr(start)), scopes_(1) {}

  Kernel parse() && {
    parse_heading();
    while (scopes_.size() > 1) parse_statement();
    for (const auto& [index, label] : branches_) {
      if (!labels_.contains(label)) throw Fault(fmt::format("unknown label {}", label));
      kernel_.code[index].target = labels_.at(label);
    }
    decode("exit", kernel_.code.emplace_back());
    share_slots(kernel_);
    return std::move(kernel_);
  }

 private:
  /// A register gets its slot when it is first used.
  using Scope = std::unordered_map<std::string, std::optional<Slot>>;

  void parse_heading() {
    tokens_.expect("(");
    while (tokens_.accept(".param")) {
      kernel_.parameters.push_back(declare_variable(kernel_.parameter_bytes));
      tokens_.accept(",");
    }
    tokens_.expect(")");
    if (tokens_.accept(".maxntid")) {
      kernel_.most_threads = small_number();
      while (tokens_.accept(",")) kernel_.most_threads *= small_number();
    }
    if (tokens_.accept(".minnctapersm")) tokens_.number();
    tokens_.expect("{");
    scopes_.emplace_back();
  }

  void parse_statement() {
    if (tokens_.accept("{")) {
      scopes_.emplace_back();
    } else if (tokens_.accept("}")) {
      scopes_.pop_back();
    } else if (tokens_.peek().starts_with('.')) {
      parse_directive(tokens_.take());
      tokens_.expect(";");
    } else {
      parse_instruction_or_label();
    }
  }

  void parse_directive(std::string_view directive) {
    if (directive == ".reg") {
      declare_registers();
    } else if (directive == ".shared" || directive == ".local") {
      declare_variable(directive == ".shared" ? kernel_.shared_bytes : kernel_.local_bytes);
    } else if (directive == ".pragma") {
      tokens_.expect("\"");
      if (tokens_.take() == "used_bytes_mask") used_bytes_ = small_number();
      tokens_.expect("\"");
    } else {
      throw Fault(fmt::format("unknown directive {}", directive));
    }
  }

  void declare_registers() {
    tokens_.take();  // Each instruction names its own type.
    do {
      const std::string name(tokens_.take());
      if (!tokens_.accept("<")) {
        scopes_.back()[name];
        continue;
      }
      for (Word count = tokens_.number(); count > 0; --count)
        scopes_.back()[name + std::to_string(count - 1)];
      tokens_.expect(">");
    } while (tokens_.accept(","));
  }

  /// Places a variable at the end of a space. Its name then stands for its address there.
  Parameter declare_variable(std::uint32_t& space_bytes) {
    const std::uint32_t stated_alignment = tokens_.accept(".align") ? small_number() : 0;
    Instruction typed;
    decode(fmt::format("mov{}", tokens_.take()), typed);
    // What a pointer points at makes no difference here.
    if (tokens_.accept(".ptr") && tokens_.accept(".align")) tokens_.number();
    std::uint32_t bytes = typed.type.bits / 8;
    const std::uint32_t alignment = std::max(stated_alignment, bytes);
    const std::string name(tokens_.take());
    if (tokens_.accept("[")) {
      bytes *= small_number();
      tokens_.expect("]");
    }
    const std::uint32_t offset = (space_bytes + alignment - 1) / alignment * alignment;
    space_bytes = offset + bytes;
    scopes_.back()[name] = constant(offset);
    return {offset, bytes};
  }

  void parse_instruction_or_label() {
    Instruction instruction;
    const auto* const start = tokens_.peek().begin();
    if (tokens_.accept("@")) {
      instruction.guarded = true;
      instruction.guard_negated = tokens_.accept("!");
      instruction.guard = slot_named(tokens_.take());
    }
    std::string opcode(tokens_.peek());
    const std::string_view word = tokens_.take();
    if (tokens_.accept(":")) {
      labels_[word] = static_cast<std::uint32_t>(kernel_.code.size());
      return;
    }

    if (opcode == "bra" || opcode == "bra.uni")
      branches_.emplace_back(kernel_.code.size(), tokens_.take());
    const bool starts_with_vector = tokens_.peek() == "{";
    try {
      parse_operands(instruction);
    } catch (const Fault& fault) {
      throw Fault(fmt::format("{} in {}", fault.what(), opcode));
    }
    if (opcode.starts_with("mov.") && instruction.operand_count > 2) {
      opcode.insert(3, starts_with_vector ? ".unpack" : ".pack");
    }
    decode(opcode, instruction);
    instruction.text = {start, tokens_.take().begin()};
    instruction.used_bytes = std::exchange(used_bytes_, ~0U);
    kernel_.code.push_back(instruction);
  }

  void parse_operands(Instruction& instruction) {
    while (tokens_.peek() != ";") {
      if (tokens_.accept("+")) {
        instruction.offset = tokens_.number();
      } else if (std::string_view("{}[],|").find(tokens_.peek()) != std::string_view::npos) {
        tokens_.take();
      } else if (instruction.operand_count == instruction.operands.size()) {
        throw Fault("too many operands");
      } else {
        const char first = tokens_.peek()[0];
        const bool is_number = first == '-' || (first >= '0' && first <= '9');
        instruction.operands[instruction.operand_count++] =
            is_number ? constant(tokens_.number()) : slot_named(tokens_.take());
      }
    }
  }

  Slot slot_named(std::string_view name) {
    const std::string key(name);
    for (std::size_t depth = scopes_.size(); depth-- > 0;) {
      const auto found = scopes_[depth].find(key);
      if (found == scopes_[depth].end()) continue;
      std::optional<Slot>& slot = found->second;
      return slot ? *slot : slot.emplace(kernel_.registers++);
    }
    // The launch knows the special registers, and refuses any other such name.
    if (!name.starts_with('%')) return declare_from_module(name);
    kernel_.specials.push_back({name, kernel_.registers});
    return scopes_.front()[key].emplace(kernel_.registers++);
  }

  /// Shared memory that several kernels use is declared outside them all.
  Slot declare_from_module(std::string_view name) {
    constexpr std::string_view space = ".shared ";
    const std::size_t mention = module_.find(name);
    const std::size_t declaration = module_.rfind(space, mention);
    if (declaration == std::string_view::npos || declaration < module_.rfind('\n', mention))
      throw Fault(fmt::format("unknown symbol {}", name));
    const Tokens place = std::exchange(tokens_, Tokens(module_.substr(declaration + space.size())));
    const Slot address = constant(declare_variable(kernel_.shared_bytes).offset);
    tokens_ = place;
    return scopes_.front()[std::string(name)].emplace(address);
  }

  Slot constant(Word value) {
    const auto [entry, is_new] = constants_.emplace(value, ~static_cast<Slot>(constants_.size()));
    if (is_new) kernel_.constants.emplace_back().fill(value);
    return entry->second;
  }

  std::uint32_t small_number() { return static_cast<std::uint32_t>(tokens_.number()); }

  std::string_view module_;
  Tokens tokens_;
  Kernel kernel_;
  std::vector<Scope> scopes_;
  std::map<Word, Slot> constants_;
  std::map<std::string_view, std::uint32_t> labels_;
  std::vector<std::pair<std::size_t, std::string_view>> branches_;
  std::uint32_t used_bytes_ = ~0U;
};

}  // namespace

Kernel parse_kernel(std::string_view module, std::string_view name) {
  const std::string heading = fmt::format(".entry {}(", name);
  const std::size_t start = module.find(heading);
  if (start == std::string_view::npos) throw Fault("there is no PTX for it");
  return Parser(module, start + heading.size() - 1).parse();
}

}  // namespace vgpu
