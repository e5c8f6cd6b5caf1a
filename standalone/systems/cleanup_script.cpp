#include "standalone/systems/cleanup_script.h"

#include "standalone/systems/sound_servers.h"

#include <array>

#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

namespace cauchy {
namespace {

/// Returns 0 if it could not be started. It has a session of its own, so that Ctrl-C does not reach it.
int startShell(std::vector<std::string> words, int input) {
    std::vector<char*> pointers(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); ++i)
        pointers[i] = words[i].data();
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
    pid_t process = 0;
    const int cause = posix_spawn(&process, "/bin/sh", &files, &attributes, pointers.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return cause == 0 ? process : 0;
}

} // namespace

CleanupScript::CleanupScript(const std::string& tool, const std::string& script,
                             const std::vector<std::string>& arguments) {
    // It answers with a line when it is ready, and then reads until our end closes.
    std::vector<std::string> words{
        "sh", "-c", "trap '' HUP INT TERM; command -v \"$0\" || exit; echo >&0; read -r _\n" + script, tool};
    words.insert(words.end(), arguments.begin(), arguments.end());
    if (std::array<int, 2> ends{}; socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0) {
        socket_ = ends[0];
        process_ = startShell(std::move(words), ends[1]);
        close(ends[1]);
    }
    if (char answer = 0; TEMP_FAILURE_RETRY(read(socket_, &answer, 1)) != 1) {
        run();
        throw Error(text("To take the computer's sound, Cauchy needs the program ", tool, ". Install it."));
    }
}

CleanupScript::~CleanupScript() {
    run();
}

void CleanupScript::run() const {
    close(socket_);
    const auto end = std::chrono::steady_clock::now() + serverClosingDeadline;
    while (process_ != 0 && waitpid(process_, nullptr, WNOHANG) == 0 &&
           std::chrono::steady_clock::now() < end)
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

} // namespace cauchy
