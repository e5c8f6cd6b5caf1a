#include "standalone/platform.h"

#include "dsp/core/text.h"
#include "dsp/io/plain_text.h"
#include "dsp/io/temporary_path.h"

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <thread>

#ifdef _WIN32
#include <windows.h>

#include <fcntl.h>
#include <io.h>
#include <shellapi.h>
#else
#include <fcntl.h>
#include <unistd.h>
#endif

namespace cauchy::platform {
namespace {

std::atomic<bool> stopWasRequested = false;
std::array<std::atomic<int>, 2> stopListeners{};

std::atomic<int>& listenersWith(StopRequest::Patience patience) {
    return stopListeners[static_cast<std::size_t>(patience)];
}

/// Asks the program to stop. Returns whether it must be ended by force, and then its temporary files are
/// gone.
bool askToStop() {
    using enum StopRequest::Patience;
    stopWasRequested = true;
    if (listenersWith(endless) > 0)
        return false;
    if (listenersWith(brief) > 0)
        std::this_thread::sleep_for(std::chrono::milliseconds(500));
    removeAllTemporaries();
    return true;
}

} // namespace

StopRequest::StopRequest(Patience patience) : patience_(patience) {
    ++listenersWith(patience_);
}

StopRequest::~StopRequest() {
    --listenersWith(patience_);
}

bool StopRequest::wasMade() const noexcept {
    return stopWasRequested;
}

#ifdef _WIN32

namespace {

/// Windows calls it on a thread of its own.
BOOL WINAPI requestStop(DWORD event) {
    if (askToStop())
        return FALSE;
    // After any other event, such as a closed console, Windows ends the process as soon as this returns.
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)
        while (listenersWith(StopRequest::Patience::endless) > 0)
            Sleep(10);
    return TRUE;
}

void writeUtf8() {
    // The console outlives the program, so it gets its own code page back.
    static const UINT before = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    std::atexit([] { SetConsoleOutputCP(before); });
    for (std::FILE* stream : {stdout, stderr})
        if (_fileno(stream) >= 0)
            (void)_setmode(_fileno(stream), _O_BINARY);
}

bool hasLeftConsole = false;

} // namespace

std::vector<std::string> startProgram(int count, char**) {
    writeUtf8();
    SetConsoleCtrlHandler(requestStop, TRUE);
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> arguments;
    for (int i = 1; wide != nullptr && i < count; ++i)
        arguments.push_back(toUtf8(wide[i]));
    LocalFree(wide);
    return arguments;
}

void closeOwnConsole() {
    if (DWORD process = 0; GetConsoleProcessList(&process, 1) == 1)
        hasLeftConsole = FreeConsole() != 0;
}

void showError(std::string_view message) {
    if (hasLeftConsole || _fileno(stderr) < 0)
        MessageBoxW(nullptr, pathFromUtf8(message).c_str(), L"Cauchy", MB_ICONERROR);
    else
        std::cerr << text("cauchy: ", printable(message), '\n');
}

bool standardErrorIsTerminal() {
    DWORD mode = 0; // _isatty would take NUL for one too
    return GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode) != 0;
}

#else

namespace {

std::array<int, 2> stopPipe{};

/// A handler may do next to nothing, so it passes the signal to a thread.
void passOnSignal(int signal) {
    const int cause = errno;
    [[maybe_unused]] const auto written = write(stopPipe[1], &signal, sizeof signal);
    errno = cause;
}

void waitForSignal() {
    int signal = 0;
    while (read(stopPipe[0], &signal, sizeof signal) < 0 || !askToStop()) {
    }
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

void listenForStop() {
    if (pipe(stopPipe.data()) != 0)
        return;
    for (const int end : stopPipe)
        fcntl(end, F_SETFD, FD_CLOEXEC);
    std::thread(waitForSignal).detach();
    struct sigaction action {};
    action.sa_handler = passOnSignal;
    action.sa_flags = SA_RESTART;
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction before {};
        sigaction(signal, nullptr, &before);
        if (signal != SIGHUP || before.sa_handler != SIG_IGN) // as under nohup
            sigaction(signal, &action, nullptr);
    }
}

} // namespace

std::vector<std::string> startProgram(int count, char** arguments) {
    // A closed pipe and a limit on a file's size become failures to write, which are cleaned up after.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    listenForStop();
    return {arguments + (count > 0 ? 1 : 0), arguments + count};
}

void closeOwnConsole() {}

void showError(std::string_view message) {
    std::cerr << "cauchy: " << printable(message) << '\n';
}

bool standardErrorIsTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

#endif

} // namespace cauchy::platform
