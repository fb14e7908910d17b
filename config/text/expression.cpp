#include "config/text/expression.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "config/text/measures.hpp"
#include "config/text/node.hpp"

namespace headway::config {
namespace {

constexpr std::string_view name_letters = "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

std::string_view word_at_start(std::string_view text) {
    return text.substr(0, text.find_first_not_of(name_letters));
}

class Calculator {
public:
    Calculator(std::string_view text, const NumberOf& value_of) : rest_(text), value_of_(&value_of) {}

    double result() {
        const double value = sum(0);
        if (!trimmed(rest_).empty()) {
            throw ValueError("an operator is missing before " + quote(trimmed(rest_)) +
                             "; a unit belongs after the closing brace");
        }
        if (!std::isfinite(value)) {
            throw ValueError("the result is too large");
        }
        return value;
    }

private:
    /// Takes the next character if it is one of `symbols`; else gives 0.
    char take(std::string_view symbols) {
        rest_ = trimmed(rest_);
        if (rest_.find_first_of(symbols) != 0) {
            return 0;
        }
        const char symbol = rest_.front();
        rest_.remove_prefix(1);
        return symbol;
    }

    double sum(std::size_t depth) {
        double value = product(depth);
        while (const char symbol = take("+-")) {
            value += symbol == '+' ? product(depth) : -product(depth);
        }
        return value;
    }

    double product(std::size_t depth) {
        double value = factor(depth);
        while (const char symbol = take("*/%")) {
            const double other = factor(depth);
            if (symbol == '*') {
                value *= other;
            } else if (other == 0) {
                throw ValueError("it divides by zero");
            } else {
                value = symbol == '/' ? value / other : std::fmod(value, other);
            }
        }
        return value;
    }

    double factor(std::size_t depth) {
        if (depth > deepest_nesting) {
            throw ValueError("it is nested more than 64 deep");
        }
        if (const char sign = take("+-")) {
            return sign == '+' ? factor(depth + 1) : -factor(depth + 1);
        }
        if (take("(") != 0) {
            const double value = sum(depth + 1);
            if (take(")") == 0) {
                throw ValueError("a closing bracket is missing");
            }
            return value;
        }
        if (const auto number = take_number(rest_)) {
            return *number;
        }
        const std::string name(word_at_start(rest_));
        if (!is_variable_name(name)) {
            throw ValueError("a number or a parameter is missing " +
                             (rest_.empty() ? "at the end" : "before " + quote(rest_)));
        }
        rest_.remove_prefix(name.size());
        if (take("(") != 0) {
            return call(name, depth);
        }
        if (take("[") == 0) {
            return (*value_of_)({name});
        }
        const double index = sum(depth + 1);
        if (take("]") == 0) {
            throw ValueError("a closing ']' is missing");
        }
        return (*value_of_)({name, index});
    }

    double call(const std::string& name, std::size_t depth) {
        const Names functions{"min", "max", "floor", "ceil"};
        if (std::ranges::count(functions, name) == 0) {
            throw ValueError("unknown function " + quote(name) + "; " + advice(name, functions));
        }
        std::vector<double> values{sum(depth + 1)};
        while (take(",") != 0) {
            values.push_back(sum(depth + 1));
        }
        if (take(")") == 0) {
            throw ValueError("a closing bracket is missing");
        }
        if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); })) {
            throw ValueError("the result is too large");
        }
        const bool rounds = name == "floor" || name == "ceil";
        if (rounds != (values.size() == 1)) {
            throw ValueError(quote(name) + (rounds ? " takes one value" : " takes two values or more") +
                             "; the decimal mark is a point");
        }
        if (!rounds) {
            return name == "min" ? std::ranges::min(values) : std::ranges::max(values);
        }
        // What is written as a whole number is one: 0.1 * 3 * 10 is not above 3.
        const std::string written = number_text(values.front(), 15);
        std::string_view digits = written;
        const double value = take_number(digits).value_or(values.front());
        return name == "floor" ? std::floor(value) : std::ceil(value);
    }

    std::string_view rest_;
    const NumberOf* value_of_;
};

}  // namespace

bool is_variable_name(std::string_view text) {
    return !text.empty() && word_at_start(text) == text && text.front() > '9';
}

Names variables_in(std::string_view expression) {
    Names names;
    while (!expression.empty()) {
        const std::string_view word = word_at_start(expression);
        if (is_variable_name(word)) {
            names.emplace_back(word);
        }
        expression.remove_prefix(word.empty() ? 1 : word.size());
    }
    return names;
}

double calculate(std::string_view expression, const NumberOf& value_of) {
    return Calculator(expression, value_of).result();
}

std::optional<Reference> as_reference(std::string_view expression, const NumberOf& value_of) {
    const std::string_view name = word_at_start(expression);
    const std::string_view rest = trimmed(expression.substr(name.size()));
    if (!is_variable_name(name) || !(rest.empty() || rest.starts_with('['))) {
        return std::nullopt;
    }
    if (rest.empty()) {
        return Reference{std::string(name)};
    }
    int depth = 0;
    const auto* const close = std::ranges::find_if(rest, [&](char letter) {
        depth += (letter == '[' ? 1 : 0) - (letter == ']' ? 1 : 0);
        return depth == 0;
    });
    if (close != &rest.back()) {
        return std::nullopt;
    }
    return Reference{std::string(name), calculate(rest.substr(1, rest.size() - 2), value_of)};
}

}  // namespace headway::config
