#include "tests/plugin/contract/module.h"

#include <stdexcept>
#include <string>

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

namespace cauchy::test {

void* findSymbol(const char* binary, const char* name) {
#ifdef _WIN32
    HMODULE library = LoadLibraryA(binary);
    void* symbol = library != nullptr ? reinterpret_cast<void*>(GetProcAddress(library, name)) : nullptr;
#else
    void* library = dlopen(binary, RTLD_NOW);
    void* symbol = library != nullptr ? dlsym(library, name) : nullptr;
#endif
    if (symbol == nullptr)
        throw std::runtime_error(std::string("There is no ") + name + " in " + binary);
    return symbol;
}

} // namespace cauchy::test
