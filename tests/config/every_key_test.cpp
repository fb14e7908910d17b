#include <functional>
#include <set>
#include <sstream>

#include "config/text/files.hpp"
#include "config/text/yaml.hpp"
#include "reading.hpp"
#include "support/files.hpp"

namespace headway::testing {
namespace {

using doctest::Approx;

const std::string& full_text() {
    static const std::string text = config::read_file(source_file("tests/config/every_key.yaml"));
    return text;
}

const Scenario& full() {
    static const Scenario scenario = read(full_text());
    return scenario;
}

double fixed(const Distribution& value) {
    return std::get<distribution::Fixed>(value).value;
}

/// The dotted paths of all maps in the full scenario, each ending in a dot but that of the top level.
std::vector<std::string> map_paths() {
    config::Reading reading;
    std::vector<std::string> paths;
    const std::function<void(const config::Node&, const std::string&)> visit = [&](const config::Node& node,
                                                                                   const std::string& path) {
        if (node.is_map() && path != "train_types." && path != "sensors.gnss.surroundings.") {
            paths.push_back(path);
        }
        for (std::size_t index = 0; index < node.children.size(); ++index) {
            const config::Node& child = node.children[index];
            visit(child, path + (node.is_map() ? child.key : std::to_string(index)) + ".");
        }
    };
    visit(reading.scenario("", full_text()), "");
    return paths;
}

/// The keys that the reader offers in place of one that resembles none.
std::vector<std::string> keys_accepted_at(const std::string& path) {
    const std::vector<Problem> found = problems_in(full_text(), {path + "qqqqqqqq=1"});
    REQUIRE_MESSAGE(found.size() == 1, path);
    const std::string lead = "choose from ";
    const std::size_t start = found.front().message.find(lead);
    REQUIRE_MESSAGE(start != std::string::npos, found.front().message);
    std::istringstream list(found.front().message.substr(start + lead.size()));
    std::vector<std::string> keys;
    for (std::string key; std::getline(list >> std::ws, key, ',');) {
        keys.push_back(key);
    }
    return keys;
}

TEST_CASE("every key that is accepted is documented, and none is ignored") {
    std::string manual;
    for (const char* page : {"scenarios", "signalling", "faults", "modes", "people", "promises"}) {
        manual += config::read_file(source_file(std::string("docs/").append(page).append(".md")));
    }
    std::set<std::string> all;
    for (const std::string& path : map_paths()) {
        for (const std::string& key : keys_accepted_at(path)) {
            INFO(path, key);
            const auto shows = [&](const char* before, const char* after) {
                return manual.find(before + key + after) != std::string::npos;
            };
            CHECK((shows("`", "`") || shows("{", ": ") || shows(", ", ": ")));
            CHECK(!problems_in(full_text(), {path + key + "=[[[nonsense]]]"}).empty());
            all.insert(key);
        }
    }
    CHECK(all.size() > 150);
}

TEST_CASE("each key of the track reaches its value, counted from the origin") {
    const Network& network = full().network;
    const Track& west = network.tracks.at(0);
    const Features& along = west.features;
    CHECK(west.origin == 12300_m);
    CHECK(west.length == 3000_m);
    CHECK(west.at_begin == Terminus::buffer_stop);
    CHECK(along.speed_limit.at(1099_m) == 100_kmh);
    CHECK(along.speed_limit.at(1100_m) == 25_mps);
    CHECK(along.gradient.at(-1_m) == -0.004);
    CHECK(along.gradient.at(2000_m) == 0.005);
    CHECK(along.balises == std::vector{50_m, 700_m, 1200_m, 1700_m});
    CHECK((along.announced_adhesion.at(550_m) == Adhesion::low && along.announced_adhesion.size() == 3));
    CHECK(along.cell_borders == std::vector{2000_m});
    CHECK(along.stops.at(0).position == 1700_m);
    CHECK((along.cover.from(1) == 200_m && along.cover.to(1) == 400_m &&
           along.cover.value(1) == Cover::tunnel));
    CHECK(along.radio.at(2750_m) == RadioCoverage::announced_hole);
    CHECK(along.radio.at(2800_m) == RadioCoverage::covered);
    CHECK(network.surroundings.at(along.surroundings.at(2500_m).index) == "canyon");
    const Coordinate& last = west.coordinates.at(1);
    CHECK((last.position == 3000_m && last.latitude == 50.75 && last.longitude == -4.5));
    CHECK(network.joints.at(0).first == TrackEnd{TrackId{2}, Side::end});
    const Point& point = network.points.at(0);
    CHECK((point.toe == TrackEnd{TrackId{0}, Side::end} && point.normal.track == TrackId{1}));
    CHECK(
        (point.fouling_distance == 41_m && point.throw_time == Time{4_s} && point.locking_time == Time{2_s}));
    CHECK(point.initial_lie == Lie::reverse);
}

TEST_CASE("each key of a train type reaches its value") {
    const Vehicle& truth = full().trains.at(0).vehicle;
    CHECK((truth.length == 210_m && truth.mass == Mass{420e3} && truth.max_speed == 230_kmh));
    CHECK(
        (truth.tractive_effort.at(0).force == Force{300e3} && truth.tractive_effort.at(1).speed == 100_kmh));
    CHECK((truth.rotating_mass_factor == 1.07 && truth.driven_share == 0.45 && truth.adhesion == 0.21));
    CHECK((truth.traction_rise == 4.4_s && truth.traction_cut_off == 1.3_s));
    const Resistance& drag = truth.resistance;
    CHECK((drag.constant + drag.linear * 100_kmh + drag.quadratic * 100_kmh * 100_kmh).si == Approx(15000));
    CHECK(truth.gradient_at == GradientAt::front);
    const auto strength = std::get<distribution::Normal>(truth.brake_strength);
    CHECK((strength.mean == 1 && strength.deviation == 0.05 && strength.min == 0.8 && strength.max == 1.2));
    CHECK(fixed(truth.build_up_factor) == 0.95);
    CHECK((truth.emergency_brake.deceleration.at(0_mps) == 1.05_mps2 &&
           truth.emergency_brake.build_up == 2.1_s));
    CHECK((truth.service_brake.deceleration.at(0_mps) == 0.75_mps2 && truth.service_brake.build_up == 3.1_s));

    const TrainData& data = full().trains.at(0).train_data;
    CHECK((data.length == 220_m && data.max_speed == 220_kmh && data.traction_cut_off == 1.4_s));
    CHECK((data.brake_position == BrakePosition::freight_g && data.rotating_mass == 0.09));
    CHECK((!data.service_brake_interface && !data.traction_cut_off_interface));
    CHECK((data.adhesion_independent_brake && data.slippery_rail));
    const auto& brakes = std::get<GammaBrakes>(data.brakes);
    CHECK((brakes.emergency.at(90_kmh) == 1.1_mps2 && brakes.service.at(90_kmh) == 0.8_mps2));
    CHECK((brakes.emergency_build_up == 2.2_s && brakes.service_build_up == 3.3_s));
    CHECK((brakes.k_dry.at(0_mps) == 0.81 && brakes.k_wet.at(0_mps) == 0.91));
}

TEST_CASE("each key of a train, its driver and its unit reaches its value") {
    const TrainSpec& train = full().trains.at(0);
    const Timetable& plan = train.timetable;
    CHECK((plan.start == 600_m && plan.enter == Time{11_s} && plan.departure == Time{22_s}));
    CHECK((plan.entry_speed == 10_mps && plan.ending == Ending::leaves));
    const Call& call = plan.calls.at(0);
    CHECK((call.position == 1700_m && call.dwell == Time{33_s} && call.not_before == Time{300_s}));
    CHECK(plan.calls.at(1).position == 5400_m);
    CHECK((train.driver.style == DrivingStyle::flat_out && train.driver.speed_margin == 3_kmh));
    CHECK((train.driver.braking == 0.44_mps2 && train.driver.distance_margin == 13_m));
    const auto reaction = std::get<distribution::LogNormal>(train.driver.reaction_time);
    CHECK((reaction.median == 1.2 && reaction.deviation_of_log == 0.4));
    CHECK((!train.onboard.supervision && train.onboard.report_interval == Time{6_s}));
    CHECK((train.onboard.request_ahead == 12_s && train.onboard.integrity_interval == Time{2_s}));
}

TEST_CASE("each key of the whole scenario reaches its value") {
    CHECK((full().name == "every key" && full().horizon == Time{600_s} && full().cycle == Time{0.05_s}));
    const RbcParameters& rbc = full().rbc;
    CHECK((rbc.margin == 21_m && rbc.overlap == 51_m && rbc.longest_authority == 7000_m));
    CHECK((rbc.release == ReleaseSpeed::given && rbc.release_speed == 15_kmh));
    CHECK((rbc.updates == AuthorityUpdates::on_request && rbc.processing_time == Time{0.6_s}));
    CHECK((rbc.keep_alive == Time{11_s} && full().interlocking.link_delay == Time{0.2_s}));
    const NationalValues& national = full().national_values;
    CHECK((national.release_speed == 35_kmh && national.contact_time == Time{19_s}));
    CHECK((national.contact_reaction == ContactReaction::trip && national.location_accuracy == 3_m));
    CHECK((!national.service_brake_for_targets && national.ignore_speed_inaccuracy));
    CHECK((national.emergency_release_at_permitted && national.available_adhesion == 0.15));
    CHECK(
        (national.kv_int.at(100_kmh) == 0.75 && national.kr_int.at(499_m) == 0.95 && national.kt_int == 1.2));
    CHECK((national.reduced_adhesion_1 == 0.91_mps2 && national.reduced_adhesion_2 == 0.62_mps2));
    CHECK(national.reduced_adhesion_3 == 0.53_mps2);
    const MonitorParameters& monitors = full().monitors;
    CHECK((monitors.overshoot_tolerance == 0.5_m && monitors.overspeed_tolerance == 9_kmh));
    CHECK((monitors.deadlock_after == Time{99_s} && monitors.stalled_after == Time{44_s}));
}

TEST_CASE("each key of the radio reaches its value") {
    const RadioParameters& radio = full().trains.at(0).radio;
    const auto up = std::get<distribution::Uniform>(radio.uplink.delay);
    CHECK((up.min == 0.1 && up.max == 0.2 && radio.uplink.loss == 0.01 && radio.downlink.loss == 0.02));
    const auto slow = std::get<distribution::Bands>(radio.downlink.delay).bands.at(1);
    CHECK((slow.share == 0.1 && slow.min == 1 && slow.max == 3));
    const auto burst = std::get<distribution::Exponential>(radio.burst_duration);
    CHECK((radio.burst_rate == Rate{0.1} && burst.mean == 0.7 && burst.min == 0.1));
    CHECK((fixed(radio.handover_break) == 0.35 && radio.connection_loss_rate == Rate{0.0025}));
    CHECK(std::get<distribution::Exponential>(radio.reconnection).mean == 4);
    CHECK((radio.loss_detection == Time{1.5_s} && radio.reconnection_retry == Time{8_s}));
    CHECK(radio.reconnection_failure == 0.03);
}

TEST_CASE("each key of position and sensors reaches its value") {
    const LocaliserParameters& unit = full().trains.at(0).localiser;
    CHECK((unit.source == PositionSource::fused && !unit.compensate_latency));
    CHECK((unit.interval.kind == IntervalKind::computed && unit.interval.base == 6_m));
    CHECK((unit.interval.growth == 0.04 && unit.interval.sigmas == 5 && unit.interval.margin == 1_m));
    CHECK((unit.filter.gate == 3.5 && unit.filter.lockout_fixes == 7 &&
           unit.filter.acceleration_sigma == 0.9_mps2));
    const SensorAssumptions& assumed = unit.assumed;
    CHECK((assumed.scale_sigma == 0.011 && assumed.distance_noise == 0.12_m && assumed.speed_noise == 0.013));
    CHECK((assumed.creep == 0.014 && assumed.max_slip == 0.15 && assumed.balise_sigma == 1.6_m));
    CHECK((assumed.gnss_speed_sigma == 0.17_mps && assumed.gnss_sigma_factor == 1.8));

    const SensorParameters& sensors = full().trains.at(0).sensors;
    const OdometerParameters& wheel = sensors.odometer;
    CHECK((wheel.scale_error == -0.021 && wheel.scale_sigma == 0.022 && wheel.distance_noise == 0.23_m));
    CHECK((wheel.speed_noise == 0.024 && wheel.creep == 0.025 && wheel.slip_rate == Rate{0.26}));
    CHECK((wheel.slip_onset == 0.27 && wheel.max_slip == 0.28 && wheel.max_slide == 0.29));
    CHECK(fixed(wheel.slip_duration) == 3);
    CHECK((!sensors.balises.fitted && sensors.balises.miss == 0.031 &&
           sensors.balises.location_sigma == 3.2_m));
    const GnssParameters& gnss = sensors.gnss;
    CHECK((gnss.interval == Time{0.4_s} && fixed(gnss.latency) == 0.41 && gnss.speed_sigma == 0.42_mps));
    CHECK((gnss.reacquisition == Time{4.3_s} && gnss.surroundings.at(0).along_sigma == 1_m));
    const GnssSurroundings& canyon = gnss.surroundings.at(1);
    CHECK((canyon.along_sigma == 5.1_m && canyon.across_sigma == 5.2_m && canyon.correlation_time == 53_s));
    CHECK((canyon.white_sigma == 0.54_m && canyon.outlier_probability == 0.055 &&
           canyon.outlier_sigma == 56_m));
    CHECK((canyon.outage_rate == Rate{0.057} && fixed(canyon.outage_duration) == 58));
}

TEST_CASE("the unit assumes the true sensors unless it is told otherwise") {
    const SensorAssumptions assumed =
        read(full_text(),
             {"position.assumed={}", "sensors.odometer.scale_error=-3 %", "sensors.odometer.scale_sigma=4 %"})
            .trains.at(0)
            .localiser.assumed;
    CHECK(assumed.scale_sigma == Approx(0.05));
    CHECK((assumed.distance_noise == 0.23_m && assumed.speed_noise == 0.024 && assumed.creep == 0.025));
    CHECK(
        (assumed.max_slip == 0.29 && assumed.balise_sigma == 3.2_m && assumed.gnss_speed_sigma == 0.42_mps));
}

}  // namespace
}  // namespace headway::testing
