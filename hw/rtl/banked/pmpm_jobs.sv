// Takes a bank through the jobs of a command. Each scans the news, or else the index.

module pmpm_jobs #(
    localparam int Jobs = pmpm_banked_pkg::Jobs
) (
    input logic clk_i,

    input logic            walks_i,
    input logic [Jobs-1:0] jobs_i,
    input logic            news_suffice_i,

    input logic log_busy_i,
    input logic overrun_i,
    input logic index_busy_i,

    output logic       busy_o,
    output logic [2:0] job_o,
    output logic       takes_news_o,
    output logic       scan_news_o,  // again, for the next job
    output logic       scan_index_o
);
  logic [Jobs-1:0] done_q, later;
  logic in_index_q, ends_q;

  pmpm_lowest_bit #(
      .Width(Jobs)
  ) u_job (
      .bits_i  (jobs_i & ~done_q),
      .index_o (job_o),
      .others_o(later)
  );

  // If the log is overrun on the way, the index gives some rows a second time, which does no harm.
  assign busy_o = walks_i && (jobs_i & ~done_q) != '0;
  assign takes_news_o = busy_o && news_suffice_i && job_o < 3'(pmpm_banked_pkg::Unlisted) && !overrun_i;
  assign scan_index_o = busy_o && !takes_news_o && !in_index_q;
  assign scan_news_o = ends_q && walks_i && news_suffice_i;

  always_ff @(posedge clk_i) begin
    ends_q     <= busy_o && !ends_q && (takes_news_o ? !log_busy_i : in_index_q && !index_busy_i);
    in_index_q <= walks_i && (scan_index_o || (in_index_q && !ends_q));
    if (!walks_i) done_q <= '0;
    else if (ends_q) done_q <= ~later;
  end
endmodule
