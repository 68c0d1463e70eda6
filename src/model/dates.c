/* Checks and prints STEP's calendar, ordinal and week dates, with their times and zones. The arithmetic is
 * done here, so no result depends on the system's time zone. */
#include "model/dates.h"

#include "base/habits.h"
#include "model/names.h"

#include <assert.h>
#include <time.h>

static bool is_within(double value, int lowest, int highest) {
    return value >= lowest && value <= highest && value == (int)value;
}

/* `month` is 0 for January. */
static int month_length(int year, int month) {
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    assert(month >= 0 && month < 12);
    return lengths[month] + (month == 1 && year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
}

/* Carries days over into months and years. */
static struct tm normalise(int year, int month, int day) {
    for (month--; day < 1; day += month_length(year, month))
        year -= (month = (month + 11) % 12) == 11;
    for (; day > month_length(year, month); year += (month = (month + 1) % 12) == 0)
        day -= month_length(year, month);
    return (struct tm){.tm_year = year - 1900, .tm_mon = month, .tm_mday = day};
}

/* 0 for Monday. */
static int weekday_of_4_january(int year) {
    int before = year - 1;
    return (before + before / 4 - before / 100 + before / 400 + 3) % 7;
}

static Text print_day(Query *q, struct tm date) {
    return text_format(q->arena, "%04d-%02d-%02d", date.tm_year + 1900, date.tm_mon + 1, date.tm_mday);
}

/* Week 1 is the one with 4 January in it, and a week belongs to the year of its Thursday. */
static Text print_week(Query *q, int year, double week, double day) {
    if (!is_within(week, 1, 53))
        return NO_TEXT;
    int monday = 4 - weekday_of_4_january(year) + 7 * ((int)week - 1);
    if (normalise(year, 1, monday + 3).tm_year + 1900 != year)
        return NO_TEXT;
    if (isnan(day))
        return text_format(q->arena, "%04d-W%02d", year, (int)week);
    return is_within(day, 1, 7) ? print_day(q, normalise(year, 1, monday + (int)day - 1)) : NO_TEXT;
}

static Text print_date(Query *q, const Record *date, int year) {
    double month = number_at(q, date, A_MONTH), day = number_at(q, date, A_DAY);
    if (is(q, date, C_WEEK_DATE))
        return print_week(q, year, number_at(q, date, A_WEEK), day);
    if (is(q, date, C_ORDINAL_DATE)) {
        bool possible = is_within(day, 1, 366) && normalise(year, 1, (int)day).tm_year + 1900 == year;
        return possible ? print_day(q, normalise(year, 1, (int)day)) : NO_TEXT;
    }
    if (isnan(month))
        return text_format(q->arena, "%04d", year);
    if (!is_within(month, 1, 12))
        return NO_TEXT;
    if (isnan(day))
        return text_format(q->arena, "%04d-%02d", year, (int)month);
    if (!is_within(day, 1, 31))
        return NO_TEXT;
    struct tm normal = normalise(year, (int)month, (int)day);
    return normal.tm_mday == (int)day ? print_day(q, normal) : NO_TEXT;
}

static Text print_zone(Query *q, const Record *zone) {
    double hours = number_at(q, zone, A_HOUR), minutes = number_at(q, zone, A_MINUTE);
    Text sense = text_at(q, zone, A_SENSE);
    minutes = isnan(minutes) ? 0 : minutes;
    if (isnan(hours))
        return text_of("");
    if (!is_within(hours, 0, 23) || !is_within(minutes, 0, 59))
        return NO_TEXT;
    bool zero = hours + minutes == 0, behind = text_is(sense, "behind");
    if (!zero && !behind && !text_is(sense, "ahead"))
        return NO_TEXT;
    return text_format(q->arena, "%c%02d:%02d", behind && !zero ? '-' : '+', (int)hours, (int)minutes);
}

static Text print_time(Query *q, const Record *time) {
    double hour = number_at(q, time, A_HOUR), minute = number_at(q, time, A_MINUTE),
           second = number_at(q, time, A_SECOND);
    Text zone = print_zone(q, follow(q, time, A_ZONE));
    if (isnan(hour))
        return text_of("");
    if (!zone.at || !is_within(hour, 0, 23) || !(isnan(minute) || is_within(minute, 0, 59)) || second < 0 ||
        second >= 61)
        return NO_TEXT;
    if (isnan(minute))
        return text_format(q->arena, "T%02d%s", (int)hour, zone.at);
    Text seconds = isnan(second) ? text_of("") : text_format(q->arena, ":%012.9f", fabs(second));
    while (seconds.size > strlen(":00") &&
           (seconds.at[seconds.size - 1] == '0' || seconds.at[seconds.size - 1] == '.'))
        seconds.size--;
    return text_format(q->arena, "T%02d:%02d%.*s%s", (int)hour, (int)minute, SHOW(seconds), zone.at);
}

/* Creo counts years from 1900, as C's struct tm does. */
static double full_year(Query *q, const Record *date, double year) {
    const Header *header = &q->store->header;
    Text stamp = text_trim(header_text(header, HEADER_TIME));
    if (!is_within(year, 1, 1899))
        return year;
    if (text_starts_with(stamp, text_format(q->arena, "%d-", (int)year + 1900).at))
        return year + 1900;
    bool counted =
        is_within(year, 80, 199) && (habit_in(YEARS_FROM_1900, header_text(header, HEADER_SYSTEM)) ||
                                     habit_in(YEARS_FROM_1900, header_text(header, HEADER_PREPROCESSOR)));
    COMPLAIN(q, D_DOUBTFUL_DATE, date, "is in the year %d, which is %s", (int)year,
             counted ? "counted from 1900, as this exporter does" : "taken as stated");
    return counted ? year + 1900 : year;
}

Text date_of(Query *q, const Record *record) {
    const Record *date = is(q, record, C_DATE_TIME) ? follow(q, record, A_DATE) : record;
    double year = number_at(q, date, A_YEAR);
    if (!date || isnan(year) || year == 0)
        return NO_TEXT;
    year = full_year(q, date, year);
    Text day = is_within(year, 1, 9999) ? print_date(q, date, (int)year) : NO_TEXT;
    if (!day.at) {
        COMPLAIN(q, D_BAD_DATE, date, "%s", "is an impossible date, and is read as null");
        return NO_TEXT;
    }
    const Record *time = follow(q, record, A_TIME);
    if (!time || day.size < strlen("2000-01-01"))
        return day;
    Text clock = print_time(q, time);
    if (!clock.at) {
        COMPLAIN(q, D_BAD_DATE, time, "%s",
                 "is an impossible time or time zone, and its date is read as null");
        return NO_TEXT;
    }
    return text_format(q->arena, "%s%s", day.at, clock.at);
}

Text date_at(Query *q, const Record *record, Attribute attribute) {
    const Record *date = FOLLOW_TO(q, record, attribute, "a date", C_DATE, C_DATE_TIME, C_EVENT, C_TIME);
    if (is(q, date, C_EVENT))
        return text_or(name_of(q, date, A_NAME), id_of(q, date, A_ID));
    return is(q, date, C_TIME) ? print_time(q, date) : date_of(q, date);
}
