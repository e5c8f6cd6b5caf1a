#include "standalone/platform.h"

#include "dsp/core/text.h"

#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <iostream>

#ifdef _WIN32
#include <windows.h>

#include <fcntl.h>
#include <io.h>
#include <shellapi.h>
#else
#include <unistd.h>
#endif

namespace cauchy::platform {
namespace {

std::atomic<bool> stopWasRequested = false;
std::atomic<int> stopListeners = 0;

void listenForStop(bool listens);

} // namespace

StopRequest::StopRequest() {
    if (stopListeners++ == 0)
        listenForStop(true);
}

StopRequest::~StopRequest() {
    if (--stopListeners == 0)
        listenForStop(false);
}

bool StopRequest::wasMade() const noexcept {
    return stopWasRequested;
}

#ifdef _WIN32

namespace {

BOOL WINAPI requestStop(DWORD event) {
    if (stopListeners == 0)
        return FALSE;
    stopWasRequested = true;

    // After any other event, such as a closed console, Windows ends the process as soon as this returns.
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)
        while (stopListeners > 0)
            Sleep(10);
    return TRUE;
}

/// The handler stays for good: taking it away would wait for it to return.
void listenForStop(bool /*listens*/) {
    [[maybe_unused]] static const BOOL isSet = SetConsoleCtrlHandler(requestStop, TRUE);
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
        std::cerr << text("cauchy: ", message, '\n');
}

bool standardErrorIsTerminal() {
    DWORD mode = 0; // _isatty would take NUL for one too
    return GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode) != 0;
}

#else

namespace {

void requestStop(int) {
    stopWasRequested = true;
}

void listenForStop(bool listens) {
    struct sigaction action {};
    action.sa_handler = listens ? requestStop : SIG_DFL;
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
    return {arguments + (count > 0 ? 1 : 0), arguments + count};
}

void closeOwnConsole() {}

void showError(std::string_view message) {
    std::cerr << "cauchy: " << message << '\n';
}

bool standardErrorIsTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

#endif

} // namespace cauchy::platform
