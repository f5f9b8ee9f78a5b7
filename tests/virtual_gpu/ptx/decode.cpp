// What each opcode means. One that is not listed here, in arithmetic.cpp or in doubles.cpp
// stops the program.
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "tests/virtual_gpu/fault.hpp"
#include "tests/virtual_gpu/ptx/kernel.hpp"

namespace vgpu {
namespace {

std::optional<Type> type_named(std::string_view name) {
  if (name == "pred") return Type{1, 1, 0};
  if (name == "f64") return type_named("b64");
  if (name == "f32") return type_named("b32");
  if (name.empty() || (name[0] != 'b' && name[0] != 'u' && name[0] != 's')) return std::nullopt;
  for (const unsigned bits : {8U, 16U, 32U, 64U}) {
    if (name.substr(1) != std::to_string(bits)) continue;
    return Type{bits, ~Word{0} >> (64 - bits), name[0] == 's' ? Word{1} << (bits - 1) : 0};
  }
  return std::nullopt;
}

bool decode_access_modifier(std::string_view word, Instruction& instruction) {
  static const std::map<std::string_view, Space> spaces{{"global", Space::global},
                                                        {"shared", Space::shared},
                                                        {"local", Space::local},
                                                        {"param", Space::parameter}};
  static const std::map<std::string_view, Mode> atomics{
      {"add", Mode::add},     {"or", Mode::bit_or},     {"min", Mode::minimum},
      {"max", Mode::maximum}, {"exch", Mode::exchange}, {"cas", Mode::compare_and_swap}};
  if (spaces.contains(word)) {
    instruction.space = spaces.at(word);
  } else if (instruction.kind == Kind::atomic && atomics.contains(word)) {
    instruction.mode = atomics.at(word);
  } else if (word == "volatile" || word == "relaxed" || word == "acquire" || word == "release" ||
             word == "acq_rel") {
    instruction.strong = instruction.bypasses_l1 = true;
    instruction.acquires = word.starts_with("acq");
    instruction.releases = word == "release" || word == "acq_rel";
  } else if (word == "cg") {
    instruction.bypasses_l1 = true;
  } else {
    // The operands show a vector's length.
    return word == "v2" || word == "v4" || word == "gpu" || word == "nc";
  }
  return true;
}

bool decode_access(const std::vector<std::string_view>& words, Instruction& instruction) {
  static const std::map<std::string_view, Kind> kinds{
      {"ld", Kind::load}, {"st", Kind::store}, {"atom", Kind::atomic}};
  if (!kinds.contains(words[0]) || instruction.type.bits == 0) return false;
  instruction.kind = kinds.at(words[0]);
  instruction.strong = instruction.kind == Kind::atomic;
  for (std::size_t at = 1; at < words.size(); ++at) {
    if (!decode_access_modifier(words[at], instruction)) return false;
  }
  return instruction.kind != Kind::atomic || instruction.mode != Mode::none;
}

bool decode_control(std::string_view operation, Instruction& instruction) {
  static const std::map<std::string_view, std::pair<Kind, Mode>> operations{
      {"bra", {Kind::branch, Mode::none}},
      {"bra.uni", {Kind::branch, Mode::none}},
      {"ret", {Kind::exit, Mode::none}},
      {"exit", {Kind::exit, Mode::none}},
      {"nanosleep", {Kind::sleep, Mode::none}},
      {"membar.cta", {Kind::fence, Mode::none}},
      {"membar.gl", {Kind::fence, Mode::none}},
      {"fence.sc.gpu", {Kind::fence, Mode::none}},
      {"fence.acq_rel.gpu", {Kind::fence, Mode::none}},
      {"activemask", {Kind::collective, Mode::active_mask}},
      {"bar.sync", {Kind::barrier, Mode::none}},
      {"bar.red.or", {Kind::barrier, Mode::any}},
      {"bar.warp.sync", {Kind::collective, Mode::none}},
      {"shfl.sync.up", {Kind::collective, Mode::up}},
      {"shfl.sync.down", {Kind::collective, Mode::down}},
      {"shfl.sync.idx", {Kind::collective, Mode::index}},
      {"shfl.sync.bfly", {Kind::collective, Mode::butterfly}},
      {"vote.sync.all", {Kind::collective, Mode::all}},
      {"vote.sync.any", {Kind::collective, Mode::any}},
      {"vote.sync.ballot", {Kind::collective, Mode::ballot}},
      {"vote.ballot.sync", {Kind::collective, Mode::ballot}},
  };
  const auto found = operations.find(operation);
  if (found == operations.end()) return false;
  std::tie(instruction.kind, instruction.mode) = found->second;
  instruction.acquires = instruction.releases =
      instruction.kind == Kind::fence && operation != "membar.cta";
  // Barriers for part of a block have one operand more.
  return instruction.kind != Kind::barrier ||
         instruction.operand_count == (instruction.mode == Mode::any ? 3 : 1);
}

Effort effort_of(std::string_view operation) {
  const std::string_view verb = operation.substr(0, operation.find('.'));
  if (verb == "mov" || verb == "cvta") return Effort::copy;
  if (verb == "div" || verb == "rem") return Effort::quotient;
  return verb == "mul" || verb == "mad" || verb == "fma" ? Effort::product : Effort::simple;
}

unsigned outputs_of(const Instruction& instruction, std::string_view operation) {
  constexpr unsigned inputs_of_a_shuffle = 4;
  switch (instruction.kind) {
    case Kind::arithmetic: return operation == "mov.unpack" ? instruction.operand_count - 1 : 1;
    case Kind::load: return instruction.operand_count - 1;
    case Kind::atomic: return 1;
    case Kind::barrier:
    case Kind::collective:
      if (operation.starts_with("shfl")) return instruction.operand_count - inputs_of_a_shuffle;
      return instruction.mode == Mode::none ? 0 : 1;
    default: return 0;
  }
}

}  // namespace

void decode(std::string_view opcode, Instruction& instruction) {
  std::vector<std::string_view> words;
  std::string operation;
  for (std::size_t start = 0; start < opcode.size();) {
    const std::string_view word = opcode.substr(start, opcode.find('.', start) - start);
    start += word.size() + 1;
    if (const std::optional<Type> type = type_named(word)) {
      (instruction.type.bits == 0 ? instruction.type : instruction.source_type) = *type;
      continue;
    }
    operation += words.empty() ? "" : ".";
    operation += words.emplace_back(word);
  }
  const bool only_copies = operation.starts_with("mov") || operation == "selp" ||
                           operation.starts_with("ld") || operation.starts_with("st");
  const auto names = [&](std::string_view type) { return opcode.find(type) != opcode.npos; };
  if (!only_copies && (names(".f64") || names(".f32"))) {
    instruction.compute = find_arithmetic_on_doubles(opcode);
    if (instruction.compute == nullptr) throw Fault("unknown instruction " + std::string(opcode));
  } else {
    instruction.compute = find_arithmetic(operation);
  }
  const bool is_known = instruction.compute != nullptr || decode_control(operation, instruction) ||
                        (!words.empty() && decode_access(words, instruction));
  if (!is_known) throw Fault("unknown instruction " + std::string(opcode));
  instruction.effort = effort_of(operation);
  instruction.outputs = outputs_of(instruction, operation);
}

}  // namespace vgpu
