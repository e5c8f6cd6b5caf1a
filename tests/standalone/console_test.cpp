// How the program meets Windows' console.

#include "standalone/platform.h"
#include "tests/support/catch.h"

#include <optional>

#include <windows.h>

TEST_CASE("a console that closes waits until the work is saved") {
    // Windows starts a thread at this function for each event. After a closing, it ends the process with that
    // thread.
    const auto deliver = reinterpret_cast<LPTHREAD_START_ROUTINE>(
        reinterpret_cast<void*>(GetProcAddress(GetModuleHandleW(L"kernelbase.dll"), "CtrlRoutine")));
    REQUIRE(deliver != nullptr);

    using cauchy::platform::StopRequest;
    (void)cauchy::platform::startProgram(0, nullptr);
    std::optional<StopRequest> stop(std::in_place, StopRequest::Patience::endless);
    HANDLE closing = CreateThread(nullptr, 0, deliver, reinterpret_cast<void*>(CTRL_CLOSE_EVENT), 0, nullptr);
    while (!stop->wasMade())
        Sleep(1);
    CHECK(WaitForSingleObject(closing, 200) == WAIT_TIMEOUT);
    stop.reset();
    CHECK(WaitForSingleObject(closing, 60000) == WAIT_OBJECT_0);
}
