#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "config/scenario.hpp"
#include "mission/observer.hpp"

namespace headway::cli {

/// A line for each train on the track, drawn in place on standard error, which must be a terminal.
class StatusBoard final : public Observer {
public:
    explicit StatusBoard(const Scenario& scenario) : scenario_(scenario), trains_(scenario.trains.size()) {}
    ~StatusBoard() override { clear(); }

    [[nodiscard]] static bool has_terminal();

    void on_cycle(Time time, TrainId train, const UnitCycle& cycle, const Body& body, bool on_track) override;
    /// Makes room for the line that announces it.
    void on_hazard(const HazardEvent& /*event*/) override { clear(); }

    void draw(Time now, Seconds late);
    /// Before anything else is printed.
    void clear() noexcept;

private:
    struct Status {
        Time time;
        bool on_track = false;
        Metres front;
        Speed speed;
        Mode mode{};
        std::optional<Metres> end_of_authority;
        Intervention intervention = Intervention::none;
    };

    [[nodiscard]] std::vector<std::string> cells_of(TrainId train) const;
    [[nodiscard]] std::string text(Time now, Seconds late, std::size_t rows) const;

    const Scenario& scenario_;
    std::vector<Status> trains_;
    std::string eraser_;  ///< Takes back what is drawn.
};

}  // namespace headway::cli
