# Asks Action View what each call prints. The tests need only the answers, not Ruby.
#
#   ruby answer.rb < calls.json > answers.json
#
# A call is {"helper", "args"}; for formWith, "fields" lists the builder's calls as [method, ...args].
# {"$safe"}, {"$date"}, {"$regexp"} and {"$model"} stand for markup, a time, a pattern and a record named BlogPost.
# A last argument {"$block": calls} is a block that makes those calls on what it is given.
# "request" is the method and the URL of the page, as "GET http://example.com/events".
require 'json'
require 'ostruct'
require 'active_support/all'
require 'action_dispatch'
require 'action_view'
require 'rack/mock'

class BlogPost < OpenStruct
  def model_name = OpenStruct.new(param_key: 'blog_post', human: 'Blog post', i18n_key: :blog_post)
  def persisted? = !id.nil?
  def to_key = id && [id]
  def to_param = id&.to_s
end

def decode(value, key = nil)
  case value
  when Array then value.map { decode(_1) }
  when Hash
    return value['$safe'].html_safe if value.key?('$safe')
    return Time.iso8601(value['$date']) if value.key?('$date')
    return Regexp.new(value['$regexp']) if value.key?('$regexp')
    return BlogPost.new(decode(value['$model'])) if value.key?('$model')
    value.to_h { |name, item| [(name.match?(/\A[a-z][a-zA-Z\d]*\z/) ? name.underscore : name).to_sym, decode(item, name)] }
  else key == 'roundMode' || (key == 'format' && value == 'short') ? value.underscore.to_sym : value
  end
end

def block_of(view, calls)
  proc { |given| view.safe_join(calls.map { |name, *args| call(view, given, name, args) }) }
end

def call(view, target, name, args, &block)
  *args, block = *args[0..-2], block_of(view, args.last['$block']) if args.last.is_a?(Hash) && args.last.key?('$block')
  args = decode(args)
  keywords = %w[pluralize wordWrap formWith currentPage].include?(name) && args.last.is_a?(Hash) ? args.pop : {}
  target.send(name == 'currentPage' ? :current_page? : name.underscore, *args, **keywords, &block)
end

def request_of(line)
  method, url = line.split(' ', 2)
  ActionDispatch::Request.new(Rack::MockRequest.env_for(url, method: method))
end

# The defaults of a new Rails 6.1 application.
ActionView::Helpers::FormHelper.form_with_generates_ids = true
ActionView::Helpers::FormHelper.form_with_generates_remote_forms = false
ActionView::Helpers::FormTagHelper.default_enforce_utf8 = false
ActionView::Template::Types.delegate_to Mime
I18n.enforce_available_locales = false
view = ActionView::Base.with_empty_template_cache.empty

answers = JSON.parse($stdin.read.force_encoding('UTF-8')).map do |row|
  view.request = row['request'] && request_of(row['request'])
  fields = row['fields'] && block_of(view, row['fields'])
  JSON.generate(row.merge('html' => ERB::Util.html_escape(call(view, view, row['helper'], row['args'], &fields)).to_str))
rescue StandardError => e
  JSON.generate(row.merge('error' => e.message[0, 80]))
end
puts "[\n#{answers.join(",\n")}\n]"
