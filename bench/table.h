#pragma once

#include "dsp/core/text.h"

#include <iostream>
#include <string>
#include <vector>

namespace cauchy::bench {

using Cells = std::vector<std::string>;

inline void printRow(const Cells& cells) {
    for (const std::string& cell : cells)
        std::cout << "| " << cell << ' ';
    std::cout << '|' << std::endl;
}

/// Begins a Markdown table.
inline void printTable(const std::string& title, const Cells& heading) {
    std::cout << '\n' << title << "\n\n";
    printRow(heading);
    printRow(Cells(heading.size(), "---"));
}

/// With three significant digits, or more if all stand before the point.
inline std::string figure(double value) {
    return fixed(value, value < 10 ? 2 : value < 100 ? 1 : 0);
}

inline std::string ratio(double value) {
    return figure(value) + "×";
}

} // namespace cauchy::bench
