// SPDX-License-Identifier: GPL-2.0-or-later
#include "cli/tshark.h"

#include <glib.h>
#include <unistd.h>

#include "cli/descriptor.h"

namespace cellkey::cli {

namespace fs = std::filesystem;

namespace {

fs::path folder_below(const fs::path& plugin_root) {
  return plugin_root / WIRESHARK_SERIES / "epan";
}

bool is_same(const fs::path& one, const fs::path& other) {
  std::error_code missing;
  return fs::equivalent(one, other, missing);
}

}  // namespace

std::string_view wireshark_series() { return WIRESHARK_SERIES; }

fs::path global_plugin_folder() { return fs::path(WIRESHARK_PLUGIN_FOLDER) / "epan"; }

fs::path personal_plugin_folder() {
  return folder_below(fs::path(g_get_home_dir()) / ".local/lib/wireshark/plugins");
}

fs::path own_program() {
  std::error_code no_proc;
  fs::path program = fs::read_symlink("/proc/self/exe", no_proc);
#ifdef __GLIBC__
  if (no_proc) program = fs::weakly_canonical(find_program(program_invocation_name).value_or(""));
#endif
  return program;
}

std::optional<fs::path> find_plugin() {
  const fs::path beside = own_program().parent_path();
  for (const fs::path& folder : {folder_below(beside / "plugins"), beside,
                                 folder_below(beside.parent_path() / "lib/wireshark/plugins"),
                                 personal_plugin_folder(), global_plugin_folder()}) {
    std::error_code missing;
    if (folder.is_absolute() && fs::is_regular_file(folder / kPluginFile, missing)) {
      return folder / kPluginFile;
    }
  }
  return std::nullopt;
}

std::optional<fs::path> find_tshark() {
  const char* const chosen = g_getenv("CELLKEY_TSHARK");
  return find_program(chosen != nullptr && *chosen != '\0' ? chosen : "tshark");
}

Tshark::Tshark() {
  const auto program = find_tshark();
  if (!program) {
    throw std::runtime_error("tshark was not found: install it, or name it in CELLKEY_TSHARK");
  }
  const auto plugin = find_plugin();
  if (!plugin) {
    throw std::runtime_error("cellkey.so is neither beside this program nor in " +
                             global_plugin_folder().string());
  }
  base_.program = *program;
  if (is_same(plugin->parent_path(), global_plugin_folder())) return;
  base_.hides_root = geteuid() == 0;
  if (is_same(plugin->parent_path(), personal_plugin_folder())) return;
  base_.environment = {"WIRESHARK_PLUGIN_DIR=" + plugin_root_for(*plugin).string()};
}

Tshark::~Tshark() {
  std::error_code ignored;
  if (!scratch_.empty()) fs::remove_all(scratch_, ignored);
}

fs::path Tshark::plugin_root_for(const fs::path& plugin) {
  fs::path root = plugin.parent_path().parent_path().parent_path();
  if (folder_below(root) == plugin.parent_path()) return root;
  std::string scratch = fs::temp_directory_path() / "cellkey-XXXXXX";
  if (mkdtemp(scratch.data()) == nullptr) throw_errno("cannot make a temporary folder");
  scratch_ = scratch;
  fs::create_directories(folder_below(scratch_));
  fs::create_symlink(plugin, folder_below(scratch_) / kPluginFile);
  return scratch_;
}

Invocation Tshark::invocation(std::vector<std::string> arguments) const {
  Invocation invocation = base_;
  invocation.arguments = std::move(arguments);
  return invocation;
}

fs::path Tshark::companion(const std::string& name) const {
  auto program = find_program(base_.program.parent_path() / name);
  if (!program) program = find_program(name);
  if (!program) throw std::runtime_error(name + " was not found; it comes with Wireshark");
  return *program;
}

}  // namespace cellkey::cli
