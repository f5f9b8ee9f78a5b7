#include "host/formats/tables/table_columns.hpp"

#include <algorithm>
#include <charconv>
#include <vector>

#include "host/formats/text/text.hpp"

namespace pulsegraph::formats {
namespace {

/// Lists of words, with a blank on both sides of each.
struct Vocabulary {
  std::string_view name;
  std::string TableOptions::*option;
  /// These count inside a longer header too.
  std::string_view telling;
  /// These count only as the whole header.
  std::string_view whole;
  std::string_view vague;
};

constexpr std::array<Vocabulary, roles.size()> vocabularies{{
    {"from", &TableOptions::from_column, " from source src tail origin ",
     " start node1 vertex1 id1 nodea fromnode startnode initnode ",
     " u i parent sender init begin orig "},
    {"to", &TableOptions::to_column, " to target dst dest destination head sink ",
     " end node2 vertex2 id2 nodeb tonode endnode termnode tgt ", " v j child receiver term "},
    {"lower", &TableOptions::lower_column, " lower ",
     " min minimum lb low lowerbound mincap mincapacity minimumcapacity minflow ", ""},
    {"capacity", &TableOptions::capacity_column, " capacity upper ",
     " cap ub max maximum limit upperbound maxcap maxcapacity maximumcapacity maxflow ",
     " bandwidth "},
    {"cost", &TableOptions::cost_column, " cost costs price ", " unitcost costperunit ",
     " distance length time "},
    {"vertex", &TableOptions::vertex_column, " vertex node ", " name ",
     " id label city site location place "},
    {"supply", &TableOptions::supply_column, " supply supplies ", " balance excess ", ""},
    {"demand", &TableOptions::demand_column, " demand demands ", "", ""},
}};

/// What the table of an assignment may call these roles besides.
std::string_view assignment_words(Role role) {
  switch (role) {
    case Role::from: return " row worker agent person employee staff student driver ";
    case Role::to: return " column col job task project shift slot ";
    case Role::cost: return " score profit gain benefit hours minutes ";
    default: return {};
  }
}

const Vocabulary& vocabulary_of(Role role) { return vocabularies[static_cast<std::size_t>(role)]; }

bool lists(std::string_view list, const std::string& word) {
  return !word.empty() && list.find(' ' + word + ' ') != std::string_view::npos;
}

/// Splits a header into lower-case words, and stops at a unit in brackets. A capital next to a
/// small letter starts a word, as in "toNode" and "IDFrom".
std::vector<std::string> words_of(std::string_view header) {
  const auto is_small = [](char c) { return c >= 'a' && c <= 'z'; };
  std::vector<std::string> words(1);
  header = header.substr(0, header.find_first_of("(["));
  for (std::size_t at = 0; at < header.size(); ++at) {
    const char c = header[at];
    const bool follows_word = at > 0 && (is_small(header[at - 1]) || is_digit(header[at - 1]));
    const bool leads_word = at + 1 < header.size() && is_small(header[at + 1]);
    const bool is_capital = c >= 'A' && c <= 'Z';
    const bool is_part = is_capital || is_small(c) || is_digit(c) || !is_ascii(c);
    if (!is_part || (is_capital && (follows_word || leads_word))) words.emplace_back();
    if (is_part) words.back() += c;
  }
  for (std::string& word : words) word = folded(word);
  return words;
}

/// A header, in the forms that are looked up.
class HeaderWords {
 public:
  explicit HeaderWords(std::string_view header)
      : words_(words_of(folded(header))),
        camel_words_(words_of(header)),
        whole_(joined(words_, "")),
        end_(joined(camel_words_, words_for_a_vertex)),
        amount_(joined(camel_words_, " edge arc link ")) {}

  Likeness likeness(Role role, Purpose purpose) const {
    const Vocabulary& vocabulary = vocabulary_of(role);
    if (lists(vocabulary.telling, whole_) || lists(vocabulary.whole, whole_))
      return Likeness::whole;
    const auto is_telling = [&](const std::string& word) {
      return lists(vocabulary.telling, word);
    };
    // Elsewhere in a header, min is more likely minutes.
    const bool is_least = role == Role::lower && lists(" min minimum ", words_[0]);
    if (is_least || std::ranges::any_of(words_, is_telling) ||
        std::ranges::any_of(camel_words_, is_telling))
      return Likeness::partial;
    const bool is_end =
        role <= Role::to && (lists(vocabulary.whole, end_) || lists(vocabulary.vague, end_));
    const bool is_main = role == (serves(Role::cost, purpose) ? Role::cost : Role::capacity);
    const bool is_vague = is_end || lists(vocabulary.vague, whole_) ||
                          (is_main && lists(" weight value w ", amount_)) ||
                          (purpose == Purpose::assignment && lists(assignment_words(role), end_));
    return is_vague ? Likeness::vague : Likeness::none;
  }

  /// As "Name", "Driver ID" and "Jobs" do.
  bool names_a_kind_of_thing() const {
    const auto is_kind = [](const std::string& word) {
      return lists(assignment_words(Role::from), word) || lists(assignment_words(Role::to), word);
    };
    const bool is_plural = end_.ends_with('s') && is_kind(end_.substr(0, end_.size() - 1));
    return (end_.empty() && !whole_.empty()) || is_kind(end_) || is_plural ||
           lists(" id name ", camel_words_.back());
  }

 private:
  static constexpr std::string_view words_for_a_vertex =
      " node vertex id idx index no number name label key code point city town place site location "
      "station stop junction zone airport port ";

  static std::string joined(const std::vector<std::string>& words, std::string_view left_out) {
    std::string text;
    for (const std::string& word : words) {
      if (!lists(left_out, word)) text += word;
    }
    return text;
  }

  std::vector<std::string> words_;
  std::vector<std::string> camel_words_;
  std::string whole_;
  /// What is left of "StartNodeID" is "start", and of "EdgeWeight" it is "weight".
  std::string end_;
  std::string amount_;
};

Match chosen(const Record& header, const std::string& option) {
  std::size_t number = 0;
  const char* const end = option.data() + option.size();
  const bool is_place = std::from_chars(option.data(), end, number).ptr == end && number > 0;
  // A cell that happens to hold the same number makes no header of its row.
  if (is_place && number <= header.size()) return {number - 1};
  Match found{.likeness = Likeness::chosen};
  const std::string wanted = folded(trimmed(option));
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (folded(header[column]) == wanted) (found.column ? found.rival : found.column) = column;
  }
  return is_place && !found.column ? Match{number - 1} : found;
}

}  // namespace

std::string_view name_of(Role role) { return vocabulary_of(role).name; }

std::string TableOptions::*option_for(Role role) { return vocabulary_of(role).option; }

bool serves(Role role, Purpose purpose) {
  switch (purpose) {
    case Purpose::graph: return role <= Role::to;
    case Purpose::max_flow: return role <= Role::to || role == Role::capacity;
    case Purpose::min_cost: return role < Role::vertex;
    case Purpose::assignment: return role <= Role::to || role == Role::cost;
    default: return role >= Role::vertex;
  }
}

bool heads_row_labels(std::string_view header) {
  // A corner such as "Worker\Job" names both sides.
  return HeaderWords(header.substr(0, header.find_first_of("/\\"))).names_a_kind_of_thing();
}

// Roles that the purpose has no use for are matched too, so that a cost is not taken for a
// capacity.
Columns::Columns(const Record& header, Purpose purpose, const TableOptions& options) {
  for (const Role role : roles) {
    const std::string& option = options.*option_for(role);
    if (!option.empty() && serves(role, purpose)) (*this)[role] = chosen(header, option);
  }
  std::vector<HeaderWords> headers;
  headers.reserve(header.size());
  for (std::size_t column = 0; column < header.size(); ++column)
    headers.emplace_back(header[column]);
  const auto match = [&](Role role, Likeness wanted) {
    Match& found = (*this)[role];
    for (std::size_t column = 0; column < headers.size() && !found.rival; ++column) {
      if (is_taken(column) || headers[column].likeness(role, purpose) != wanted) continue;
      (found.column ? found.rival : found.column) = column;
      found.likeness = wanted;
    }
  };
  for (const Likeness wanted : {Likeness::whole, Likeness::partial, Likeness::vague}) {
    for (const Role role : roles) {
      const bool belongs = (role >= Role::vertex) == (purpose == Purpose::supplies);
      if (belongs && !(*this)[role].column && (options.*option_for(role)).empty())
        match(role, wanted);
    }
  }
}

bool Columns::is_taken(std::size_t column) const {
  return std::ranges::any_of(matches_, [=](const Match& found) { return found.column == column; });
}

}  // namespace pulsegraph::formats
