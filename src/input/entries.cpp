#include "input/entries.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "input/listing.hpp"

namespace fractal {
namespace {

constexpr std::size_t not_found = std::string_view::npos;

std::string_view code_of(const TextLine& line) {
  return trim_blanks(line.text.substr(0, line.text.find(';')));
}

/// Takes "(3D)" off a name, and returns whether it was there.
bool take_3d_mark(std::string_view& name) {
  constexpr std::string_view mark = "(3d)";
  if (name.size() < mark.size() || lower_case(name.substr(name.size() - mark.size())) != mark) {
    return false;
  }
  name = trim_blanks(name.substr(0, name.size() - mark.size()));
  return true;
}

bool is_one_name(std::string_view text) {
  take_3d_mark(text);
  const std::string name = lower_case(take_word(text, "={}"));
  return !name.empty() && text.empty() && name != "axiom" && name != "angle";
}

class EntryScanner {
 public:
  // A collection is only scanned, so it may have as many lines as 64 MB of real entries do.
  explicit EntryScanner(const TextFile& file) : lines_(lines_of(file, 8'000'000)) {}

  std::vector<FileEntry> scan() {
    for (index_ = 0; index_ < lines_.size(); ++index_) {
      // Past this many on a line, the rest of it is taken as remarks.
      constexpr int most_steps = 200;
      std::string_view rest = code_of(lines_[index_]);
      for (int steps = 0; steps < most_steps && !rest.empty(); ++steps) {
        if (state_ == State::inside && steps == 0 && opens_entry(index_)) {
          entries_.back().ending = FileEntry::Ending::next_entry;
          state_ = State::outside;
        }
        rest = trim_blanks(step(rest));
      }
      if (state_ == State::inside) note_comment();
    }
    return std::move(entries_);
  }

 private:
  enum class State { outside, inside, comment };

  [[nodiscard]] bool opens_entry(std::size_t index) const {
    const std::string_view code = code_of(lines_[index]);
    const std::size_t brace = code.find('{');
    if (brace != not_found) return is_one_name(trim_blanks(code.substr(0, brace)));
    return is_one_name(code) && index + 1 < lines_.size() &&
           code_of(lines_[index + 1]).starts_with('{');
  }

  /// Reads from the start of `text`, and returns the rest.
  std::string_view step(std::string_view text) {
    if (state_ == State::inside) return read_body(text);
    const std::size_t brace = text.find(state_ == State::comment ? '}' : '{');
    if (brace == not_found) {
      last_words_ = state_ == State::outside && is_one_name(text) ? text : std::string_view();
      return {};
    }
    if (state_ == State::comment) {
      state_ = State::outside;
    } else {
      open(trim_blanks(text.substr(0, brace)));
    }
    last_words_ = {};
    return text.substr(brace + 1);
  }

  void open(std::string_view name) {
    FileEntry entry{lines_[index_], name.empty() ? last_words_ : name};
    entry.spatial = take_3d_mark(entry.name);
    const bool comment = entry.name.empty() || lower_case(entry.name) == "comment";
    state_ = comment ? State::comment : State::inside;
    if (!comment) entries_.push_back(entry);
  }

  std::string_view read_body(std::string_view text) {
    const std::size_t brace = closing_brace(text);
    const std::string_view statement = trim_blanks(text.substr(0, brace));
    if (!statement.empty()) entries_.back().body.push_back({lines_[index_], statement});
    if (brace == not_found) return {};
    entries_.back().ending = FileEntry::Ending::brace;
    state_ = State::outside;
    return text.substr(brace + 1);
  }

  /// A brace that touches a word may be one of its symbols, unless no more of the entry follows.
  [[nodiscard]] std::size_t closing_brace(std::string_view text) const {
    for (std::size_t at = text.find('}'); at != not_found; at = text.find('}', at + 1)) {
      if (at == 0 || text[at - 1] == ' ' || text[at - 1] == '\t') return at;
    }
    if (!text.ends_with('}')) return not_found;
    std::size_t next = index_ + 1;
    while (next < lines_.size() && code_of(lines_[next]).empty()) ++next;
    return next == lines_.size() || opens_entry(next) ? text.size() - 1 : not_found;
  }

  void note_comment() {
    const std::string_view text = lines_[index_].text;
    const std::size_t start = text.find_first_not_of(';', text.find(';'));
    std::string_view& comment = entries_.back().comment;
    if (comment.empty() && start != not_found) comment = trim_blanks(text.substr(start));
  }

  std::vector<TextLine> lines_;
  std::size_t index_ = 0;
  State state_ = State::outside;
  std::string_view last_words_;  ///< A name whose brace may be on the next line.
  std::vector<FileEntry> entries_;
};

/// Users' text with no control characters, which could command a terminal.
std::string printable(std::string_view text) {
  std::string shown(text);
  for (char& byte : shown) byte = static_cast<unsigned char>(byte) < ' ' ? ' ' : byte;
  return shown;
}

Error choice_error(const std::vector<FileEntry>& entries, const std::optional<std::string>& name) {
  constexpr std::size_t most_shown = 100;
  std::vector<std::string> names;
  std::string list;
  for (const FileEntry& entry : entries) {
    names.push_back(printable(entry.name.substr(0, most_shown)));
    if (names.size() <= most_shown) list += (list.empty() ? "" : ", ") + names.back();
  }
  if (names.size() > most_shown) list += ", ... ('fractal list' shows them all)";
  const Place file{std::string(entries.front().header.file_name)};
  if (!name) {
    return error_at(
        file, fmt::format("there are {} entries; pick one with --entry: {}", names.size(), list));
  }
  return error_at(file, fmt::format("there is no entry {}{}\nThe entries are: {}", in_quotes(*name),
                                    did_you_mean(*name, names), list));
}

}  // namespace

std::vector<FileEntry> scan_entries(const TextFile& file) { return EntryScanner(file).scan(); }

const FileEntry& pick_entry(const std::vector<FileEntry>& entries,
                            const std::optional<std::string>& name, const Work& work) {
  const FileEntry* picked = !name && entries.size() == 1 ? &entries.front() : nullptr;
  std::string_view bare = name ? trim_blanks(*name) : "";
  take_3d_mark(bare);
  const std::string wanted = lower_case(bare);
  for (const FileEntry& entry : entries) {
    if (!name || lower_case(entry.name) != wanted) continue;
    if (picked != nullptr) {
      work.warn(entry.header.remark("another entry has this name; the first one is used"));
      break;
    }
    picked = &entry;
  }
  if (picked == nullptr) throw choice_error(entries, name);
  const TextLine& header = picked->header;
  if (picked->ending == FileEntry::Ending::next_entry) {
    throw header.error(header.text, "this entry is not closed before the next one; add its '}'");
  }
  if (picked->ending == FileEntry::Ending::end_of_file) {
    work.warn(header.remark("this entry has no '}'; the file may have been cut short"));
  }
  return *picked;
}

bool FileEntry::has_axiom() const {
  return std::ranges::any_of(body, [](Statement statement) {
    return lower_case(take_word(statement.text, "=")) == "axiom";
  });
}

void refuse_entry(const TextFile& file, const std::optional<std::string>& name) {
  if (!name) return;
  throw error_at({file.name}, "this file has no 'name { ... }' entries; leave out --entry");
}

std::vector<ListedEntry> list_entries(const TextFile& file) {
  std::vector<ListedEntry> listed;
  for (const FileEntry& entry : scan_entries(file)) {
    const std::string summary = entry.comment.empty() ? fmt::format("line {}", entry.header.number)
                                                      : printable(entry.comment);
    listed.push_back({printable(entry.name), (entry.spatial ? "(3D) " : "") + summary});
  }
  if (listed.empty()) {
    throw error_at({file.name},
                   "this file has no 'name { ... }' entries; Fractint's .l and .ifs "
                   "files do, and any other holds one system");
  }
  return listed;
}

}  // namespace fractal
