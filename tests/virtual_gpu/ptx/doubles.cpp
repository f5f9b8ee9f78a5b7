// The instructions on doubles. The host's arithmetic rounds to nearest, as theirs does.
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <map>
#include <type_traits>

#include "tests/virtual_gpu/ptx/kernel.hpp"

namespace vgpu {
namespace {

/// The operation takes one or two operands of the type Source.
template <auto operation, class Source = double>
void on_numbers(const Instruction& instruction, Registers& registers, Lanes lanes) {
  using Short = std::conditional_t<sizeof(Source) == 2, std::uint16_t, std::uint32_t>;
  using Bits = std::conditional_t<sizeof(Source) == sizeof(Word), Word, Short>;
  const Row& a = registers.in(instruction.operands[1]);
  const Row& b = registers.in(instruction.operands[2]);
  Row& results = registers.out(instruction.operands[0]);
  const auto number = [](Word word) { return std::bit_cast<Source>(static_cast<Bits>(word)); };
  const auto result_of = [&](unsigned lane) {
    if constexpr (std::is_invocable_v<decltype(operation), Source>) {
      return operation(number(a[lane]));
    } else {
      return operation(number(a[lane]), number(b[lane]));
    }
  };
  for_each_lane(lanes, [&](unsigned lane) {
    if constexpr (std::is_floating_point_v<decltype(result_of(lane))>) {
      results[lane] = std::bit_cast<Word>(result_of(lane));
    } else {
      results[lane] = static_cast<Word>(result_of(lane));
    }
  });
}

void multiply_and_add(const Instruction& instruction, Registers& registers, Lanes lanes) {
  const Row& a = registers.in(instruction.operands[1]);
  const Row& b = registers.in(instruction.operands[2]);
  const Row& c = registers.in(instruction.operands[3]);
  Row& results = registers.out(instruction.operands[0]);
  const auto number = [](Word word) { return std::bit_cast<double>(word); };
  for_each_lane(lanes, [&](unsigned lane) {
    results[lane] =
        std::bit_cast<Word>(std::fma(number(a[lane]), number(b[lane]), number(c[lane])));
  });
}

/// PTX clamps what is out of range.
std::int64_t to_integer(double value) {
  using Limits = std::numeric_limits<std::int64_t>;
  if (value >= 0x1p63) return Limits::max();
  return value > -0x1p63 ? static_cast<std::int64_t>(value) : Limits::min();
}

}  // namespace

Arithmetic find_arithmetic_on_doubles(std::string_view opcode) {
  constexpr auto to_double = [](auto a) { return static_cast<double>(a); };
  static const std::map<std::string_view, Arithmetic> operations{
      {"cvt.f64.f32", on_numbers<to_double, float>},
      {"cvt.rn.f64.s16", on_numbers<to_double, std::int16_t>},
      {"cvt.rn.f64.u16", on_numbers<to_double, std::uint16_t>},
      {"cvt.rn.f64.s32", on_numbers<to_double, std::int32_t>},
      {"cvt.rn.f64.u32", on_numbers<to_double, std::uint32_t>},
      {"cvt.rn.f64.s64", on_numbers<to_double, std::int64_t>},
      {"cvt.rn.f64.u64", on_numbers<to_double, std::uint64_t>},
      {"cvt.rzi.s64.f64", on_numbers<to_integer>},
      {"cvt.rzi.f64.f64", on_numbers<[](double a) { return std::trunc(a); }>},

      {"neg.f64", on_numbers<[](double a) { return -a; }>},
      {"abs.f64", on_numbers<[](double a) { return std::abs(a); }>},
      {"add.f64", on_numbers<[](double a, double b) { return a + b; }>},
      {"sub.f64", on_numbers<[](double a, double b) { return a - b; }>},
      {"mul.f64", on_numbers<[](double a, double b) { return a * b; }>},
      {"fma.rn.f64", multiply_and_add},
      {"div.rn.f64", on_numbers<[](double a, double b) { return a / b; }>},
      {"min.f64", on_numbers<[](double a, double b) { return std::fmin(a, b); }>},
      {"max.f64", on_numbers<[](double a, double b) { return std::fmax(a, b); }>},

      // Those that end in u also hold if either operand is NaN.
      {"setp.eq.f64", on_numbers<[](double a, double b) { return a == b; }>},
      {"setp.ne.f64", on_numbers<[](double a, double b) { return std::islessgreater(a, b); }>},
      {"setp.lt.f64", on_numbers<[](double a, double b) { return a < b; }>},
      {"setp.le.f64", on_numbers<[](double a, double b) { return a <= b; }>},
      {"setp.gt.f64", on_numbers<[](double a, double b) { return b < a; }>},
      {"setp.ge.f64", on_numbers<[](double a, double b) { return b <= a; }>},
      {"setp.equ.f64", on_numbers<[](double a, double b) { return !std::islessgreater(a, b); }>},
      {"setp.neu.f64", on_numbers<[](double a, double b) { return a != b; }>},
      {"setp.ltu.f64", on_numbers<[](double a, double b) { return !(a >= b); }>},
      {"setp.leu.f64", on_numbers<[](double a, double b) { return !(a > b); }>},
      {"setp.gtu.f64", on_numbers<[](double a, double b) { return !(a <= b); }>},
      {"setp.geu.f64", on_numbers<[](double a, double b) { return !(a < b); }>},
  };
  const auto found = operations.find(opcode);
  return found == operations.end() ? nullptr : found->second;
}

}  // namespace vgpu
